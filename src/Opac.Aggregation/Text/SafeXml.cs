using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Opac.Aggregation.Text;

/// <summary>Reads XML from outside: no DTD is expanded, and no depth can exhaust the stack.</summary>
internal static partial class SafeXml
{
    private const int MaxAnswerDepth = 200;
    private const int MaxDeclarationLength = 200;

    /// <summary>Parses an archive's answer, or one of its records.</summary>
    /// <param name="charset">Overrides the encoding that the XML declares.</param>
    /// <exception cref="XmlException">The XML is not well-formed, or is nested too deeply.</exception>
    public static XElement LoadAnswer(byte[] bytes, Encoding? charset) =>
        Load(bytes, charset, MaxAnswerDepth)
        ?? throw new XmlException($"It is nested deeper than {MaxAnswerDepth} levels.");

    /// <summary>Parses a document, or returns null if it is nested deeper than <paramref name="maxDepth"/>.</summary>
    /// <param name="charset">Overrides the encoding that the XML declares.</param>
    /// <exception cref="XmlException">The XML is not well-formed.</exception>
    public static XElement? Load(
        byte[] bytes,
        Encoding? charset,
        int maxDepth,
        DtdProcessing dtd = DtdProcessing.Ignore
    )
    {
        Encodings.Register();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = dtd,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        if (IsDeeperThan(maxDepth, bytes, charset, settings))
        {
            return null;
        }

        using var reader = OpenReader(bytes, charset, settings);
        return XElement.Load(reader);
    }

    /// <summary>
    /// Returns the encoding that an XML declaration names, or null if it names none or an unknown one.
    /// </summary>
    /// <param name="start">The document, or at least its first bytes.</param>
    public static Encoding? FindDeclaredEncoding(byte[] start)
    {
        var declaration = Encoding.Latin1.GetString(start, 0, Math.Min(start.Length, MaxDeclarationLength));
        var name = DeclaredEncodingPattern().Match(declaration);
        return name.Success ? Encodings.Find(name.Value) : null;
    }

    /// <summary>Matches only the <c>utf-8</c> in <c>&lt;?xml version="1.0" encoding="utf-8"?&gt;</c>.</summary>
    [GeneratedRegex("""(?<=\A<\?xml[^>]{0,40}encoding\s?=\s?["'])[\w.-]+""")]
    public static partial Regex DeclaredEncodingPattern();

    private static bool IsDeeperThan(int maxDepth, byte[] bytes, Encoding? charset, XmlReaderSettings settings)
    {
        using var reader = OpenReader(bytes, charset, settings);
        while (reader.Read())
        {
            if (reader.Depth > maxDepth)
            {
                return true;
            }
        }

        return false;
    }

    private static XmlReader OpenReader(byte[] bytes, Encoding? charset, XmlReaderSettings settings)
    {
        var stream = new MemoryStream(bytes);
        if (charset is null)
        {
            return XmlReader.Create(stream, settings);
        }

        return XmlReader.Create(new StreamReader(stream, charset), settings);
    }
}
