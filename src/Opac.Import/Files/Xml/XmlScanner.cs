using System.Text;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Xml;

/// <summary>Walks through the elements of a file, and explains malformed XML to the person who gave it.</summary>
/// <param name="encoding">The encoding that the target file names, or null to go by the XML itself.</param>
internal sealed class XmlScanner(string filePath, Encoding? encoding)
{
    private const int MaxCauseLength = 300;

    /// <summary>
    /// Stops at each start tag. The caller may <see cref="Load"/> the element, and so pass its parts.
    /// </summary>
    /// <exception cref="OpacException">The file is not well-formed, or is past a limit.</exception>
    public IEnumerable<ElementStart> Scan()
    {
        using var xml = ExplainErrors(() => new BoundedXml(filePath, encoding));
        var reader = xml.Reader;
        var path = new List<string>();
        while (ExplainErrors(xml.Read))
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                path.RemoveRange(reader.Depth, path.Count - reader.Depth);
                path.Add(reader.LocalName);
                yield return new ElementStart(xml, path);
            }
        }
    }

    /// <returns>The whole element, or null if it is past the limits for one record.</returns>
    /// <exception cref="OpacException">The file is not well-formed, or is past a limit.</exception>
    public XElement? Load(ElementStart element) => ExplainErrors(element.Xml.LoadElement);

    private T ExplainErrors<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (XmlException exception)
        {
            var cause = CleanText.Excerpt(exception.Message, MaxCauseLength) + ChooseAdvice(exception);
            var message = $"{filePath}, line {exception.LineNumber}: this is not well-formed XML. {cause}";
            throw new OpacException(message, exception);
        }
    }

    private static string ChooseAdvice(XmlException exception)
    {
        if (exception.Message.Contains("end of file", StringComparison.OrdinalIgnoreCase))
        {
            return " The file seems to be cut off.";
        }

        if (exception.Message.Contains("value 0x00", StringComparison.Ordinal))
        {
            return " A file with NUL bytes may be cut off there.";
        }

        if (exception.Message.Contains("encoding", StringComparison.OrdinalIgnoreCase))
        {
            return " Name its encoding with <file encoding=\"…\"/>.";
        }

        if (exception.Message.Contains("entity", StringComparison.Ordinal))
        {
            return " Entities of a DTD are never read.";
        }

        return "";
    }
}
