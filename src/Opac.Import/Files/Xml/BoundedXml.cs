using System.Text;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Xml;

/// <summary>Reads a file of XML node by node, within limits that keep its size and depth harmless.</summary>
internal sealed class BoundedXml : IDisposable
{
    public const string Rejection = "it is larger than the limit of 16 MB, has more than 200 levels, or has a tag with more than 1,000 attributes.";

    private const int DeepestRecord = 200, MostAttributes = 1000, BytesForEachNode = 16;

    // XmlReader holds these whole, so that a record past them cannot even be passed over.
    private const int DeepestFile = 1000, LongestMarkup = 24 << 20;

    // No DTD is read, so no entity leads outside the file. Characters that XML forbids are cleaned later, with all others.
    private static readonly XmlReaderSettings Settings = new() { DtdProcessing = DtdProcessing.Ignore, CheckCharacters = false, IgnoreComments = true, IgnoreProcessingInstructions = true };

    private readonly string path;
    private readonly MeteredFile file;
    private readonly char[] chunk = new char[1 << 12];
    private readonly StringBuilder text = new();

    public BoundedXml(string path, Encoding? encoding)
    {
        Encodings.Register();
        (this.path, file) = (path, new MeteredFile(path, () => PastLimit("a tag, comment or CDATA section is longer than the limit of 24 MB")));
        try
        {
            Reader = encoding is null ? XmlReader.Create(file, Settings) : XmlReader.Create(new StreamReader(file, encoding), Settings);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>To look at the current node with; only <see cref="Read"/> and <see cref="Load"/> move it.</summary>
    public XmlReader Reader { get; }

    public int Line => ((IXmlLineInfo)Reader).LineNumber;

    public double PartRead => file.PartRead;

    /// <exception cref="OpacException">The file is past a limit, and its rest cannot be read.</exception>
    public bool Read()
    {
        while (Reader.NodeType is XmlNodeType.Text or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace && ReadChunk() > 0)
        {
            // Text of any length can be passed over.
        }

        file.Restart();
        var hasNode = Reader.Read();
        return Reader.Depth <= DeepestFile ? hasNode : throw PastLimit($"the elements are nested past the limit of {DeepestFile:N0} levels");
    }

    /// <summary>The element at which the reader stands, which then stands on its end.</summary>
    /// <returns>Null for one that is past a limit.</returns>
    public XElement? Load()
    {
        var (depth, size) = (Reader.Depth, 0L);
        XElement? root = null, parent = null;
        do
        {
            if (Reader.NodeType == XmlNodeType.EndElement)
            {
                parent = parent!.Parent;
            }
            else if (Reader.NodeType != XmlNodeType.Element)
            {
                var value = Text(Limits.AnswerBytes - size);
                size += value?.Length ?? Limits.AnswerBytes;
                parent!.Add(new XText(value ?? ""));
            }
            else if (Reader.Depth - depth <= DeepestRecord && Reader.AttributeCount <= MostAttributes)
            {
                var element = Element();
                size += element.Attributes().Sum(attribute => attribute.Value.Length + BytesForEachNode);
                root ??= element;
                parent?.Add(element);
                parent = Reader.IsEmptyElement ? parent : element;
            }
            else
            {
                return PassOver(depth);
            }

            if ((size += BytesForEachNode) > Limits.AnswerBytes)
            {
                return PassOver(depth);
            }
        }
        while (parent is not null && Read());

        return root;
    }

    public void Dispose()
    {
        Reader.Dispose();
        file.Dispose();
    }

    private XElement? PassOver(int depth)
    {
        while ((Reader.Depth > depth || (Reader.NodeType == XmlNodeType.Element && !Reader.IsEmptyElement)) && Read())
        {
            // Up to the record's end, so that the next can be read.
        }

        return null;
    }

    private XElement Element()
    {
        var element = new XElement(XName.Get(Reader.LocalName, Reader.NamespaceURI));
        while (Reader.MoveToNextAttribute())
        {
            if (Reader.Name != "xmlns" && Reader.Prefix != "xmlns")
            {
                element.Add(new XAttribute(XName.Get(Reader.LocalName, Reader.NamespaceURI), Reader.Value));
            }
        }

        Reader.MoveToElement();
        return element;
    }

    /// <returns>Null for a longer one.</returns>
    private string? Text(long longest)
    {
        text.Clear();
        while (text.Length <= longest && ReadChunk() is > 0 and var length)
        {
            text.Append(chunk, 0, length);
        }

        return text.Length <= longest ? text.ToString() : null;
    }

    private int ReadChunk()
    {
        file.Restart();
        return Reader.ReadValueChunk(chunk, 0, chunk.Length);
    }

    private OpacException PastLimit(string cause) => new($"{path}, line {Line}: {cause}.");

    /// <summary>Stops a reader that takes in too much for one node.</summary>
    private sealed class MeteredFile(string path, Func<Exception> refusal) : FileStream(path, FileMode.Open, FileAccess.Read, InputFile.Sharing, 1 << 16)
    {
        private long taken;
        private long? size;

        public double PartRead => (double)Position / (size ??= Length);

        public void Restart() => taken = 0;

        // In a derived FileStream, the other ways to read end here.
        public override int Read(byte[] buffer, int offset, int count)
        {
            var length = base.Read(buffer, offset, count);
            return (taken += length) <= LongestMarkup ? length : throw refusal();
        }
    }
}
