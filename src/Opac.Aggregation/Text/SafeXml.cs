using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Opac.Aggregation.Text;

/// <summary>Reads XML from outside: no DTD is expanded, and no depth can exhaust the stack.</summary>
internal static partial class SafeXml
{
    private const int DeepestInAnswer = 200;

    /// <summary>An archive's answer, or one of its records.</summary>
    /// <exception cref="XmlException">It is not well-formed, or too deep.</exception>
    public static XElement LoadAnswer(byte[] bytes, Encoding? charset) =>
        Load(bytes, charset, DeepestInAnswer) ?? throw new XmlException($"It is nested deeper than {DeepestInAnswer} levels.");

    /// <param name="charset">Overrides what the XML says of itself.</param>
    /// <returns>Null when an element lies deeper than <paramref name="deepest"/>.</returns>
    /// <exception cref="XmlException">It is not well-formed.</exception>
    public static XElement? Load(byte[] bytes, Encoding? charset, int deepest, DtdProcessing dtd = DtdProcessing.Ignore)
    {
        Encodings.Register();
        var settings = new XmlReaderSettings { DtdProcessing = dtd, IgnoreComments = true, IgnoreProcessingInstructions = true };
        XmlReader Open() => charset is null ? XmlReader.Create(new MemoryStream(bytes), settings) : XmlReader.Create(new StreamReader(new MemoryStream(bytes), charset), settings);
        using (var scan = Open())
        {
            while (scan.Read())
            {
                if (scan.Depth > deepest)
                {
                    return null;
                }
            }
        }

        using var reader = Open();
        return XElement.Load(reader);
    }

    /// <summary>The encoding that XML's declaration names; null for none, or an unknown one.</summary>
    public static Encoding? DeclaredEncoding(byte[] start) =>
        EncodingName().Match(Encoding.Latin1.GetString(start, 0, Math.Min(start.Length, 200))) is { Success: true } name ? Encodings.Named(name.Value) : null;

    [GeneratedRegex("""(?<=\A<\?xml[^>]{0,40}encoding\s?=\s?["'])[\w.-]+""")]
    public static partial Regex EncodingName();
}
