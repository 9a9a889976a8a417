using System.Text;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Import.Files.Xml;

/// <summary>Reads a file of XML node by node, within limits that keep its size and depth harmless.</summary>
internal sealed class BoundedXml : IDisposable
{
    /// <summary>The reason for rejecting a record that <see cref="LoadElement"/> would not load.</summary>
    public const string PastLimitRejection =
        "it is larger than the limit of 16 MB, has more than 200 levels, or has a tag with more than 1,000 attributes.";

    // A record past one of these limits is rejected, and the next one is read.
    private const int MaxRecordDepth = 200;
    private const int MaxAttributes = 1000;

    // XmlReader holds open elements and markup whole, so a record past one of these limits cannot even be skipped.
    private const int MaxFileDepth = 1000;
    private const int MaxMarkupLength = 24 << 20;

    // Each node and attribute adds this to the size of a record, on top of its text.
    private const int NodeOverhead = 16;
    private const int ChunkLength = 1 << 12;

    private static readonly XmlReaderSettings Settings = new()
    {
        // No DTD is read, so no entity leads outside the file.
        DtdProcessing = DtdProcessing.Ignore,

        // Characters that XML forbids are cleaned later, together with all others.
        CheckCharacters = false,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly string path;
    private readonly MeteredFile file;
    private readonly char[] chunk = new char[ChunkLength];
    private readonly StringBuilder text = new();

    /// <param name="encoding">The encoding that the target file names, or null to go by the XML itself.</param>
    public BoundedXml(string path, Encoding? encoding)
    {
        Encodings.Register();
        this.path = path;
        file = new MeteredFile(path, CreateMarkupError);
        try
        {
            Reader = encoding is null
                ? XmlReader.Create(file, Settings)
                : XmlReader.Create(new StreamReader(file, encoding), Settings);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Shows the current node. Only <see cref="Read"/> and <see cref="LoadElement"/> may move it.</summary>
    public XmlReader Reader { get; }

    public int LineNumber => ((IXmlLineInfo)Reader).LineNumber;

    /// <summary>The share of the file that has been read, from 0 to 1.</summary>
    public double ShareRead => file.ShareRead;

    private bool IsAtText =>
        Reader.NodeType is XmlNodeType.Text or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;

    private bool IsAtStartTag => Reader.NodeType == XmlNodeType.Element && !Reader.IsEmptyElement;

    /// <summary>Moves to the next node. Returns false at the end of the file.</summary>
    /// <exception cref="OpacException">The file is past a limit, and its rest cannot be read.</exception>
    public bool Read()
    {
        while (IsAtText && ReadChunk() > 0)
        {
            // Text of any length can be skipped in chunks.
        }

        file.ResetMeter();
        var hasNode = Reader.Read();
        if (Reader.Depth > MaxFileDepth)
        {
            throw CreateLimitError($"the elements are nested past the limit of {MaxFileDepth:N0} levels");
        }

        return hasNode;
    }

    /// <summary>Loads the element at which the reader stands, and leaves the reader at its end.</summary>
    /// <returns>Null if the element is past a limit.</returns>
    public XElement? LoadElement()
    {
        var depth = Reader.Depth;
        var element = LoadWithinLimits(depth);
        if (element is null)
        {
            SkipToEnd(depth);
        }

        return element;
    }

    public void Dispose()
    {
        Reader.Dispose();
        file.Dispose();
    }

    /// <returns>Null as soon as a limit is passed, with the reader still inside the element.</returns>
    private XElement? LoadWithinLimits(int rootDepth)
    {
        XElement? root = null;
        XElement? parent = null;
        var size = 0L;
        do
        {
            switch (Reader.NodeType)
            {
                case XmlNodeType.Element:
                    if (Reader.Depth - rootDepth > MaxRecordDepth || Reader.AttributeCount > MaxAttributes)
                    {
                        return null;
                    }

                    var element = ReadStartTag();
                    size += element.Attributes().Sum(attribute => attribute.Value.Length + NodeOverhead);
                    root ??= element;
                    parent?.Add(element);
                    parent = Reader.IsEmptyElement ? parent : element;
                    break;

                case XmlNodeType.EndElement:
                    parent = parent!.Parent;
                    break;

                default:
                    if (ReadText(Limits.AnswerBytes - size) is not { } value)
                    {
                        return null;
                    }

                    size += value.Length;
                    parent!.Add(new XText(value));
                    break;
            }

            size += NodeOverhead;
            if (size > Limits.AnswerBytes)
            {
                return null;
            }
        } while (parent is not null && Read());

        return root;
    }

    private void SkipToEnd(int depth)
    {
        while ((Reader.Depth > depth || IsAtStartTag) && Read())
        {
            // The rest of the record is discarded, so that the next one can be read.
        }
    }

    private XElement ReadStartTag()
    {
        var element = new XElement(XName.Get(Reader.LocalName, Reader.NamespaceURI));
        while (Reader.MoveToNextAttribute())
        {
            var declaresNamespace = Reader.Name == "xmlns" || Reader.Prefix == "xmlns";
            if (!declaresNamespace)
            {
                element.Add(new XAttribute(XName.Get(Reader.LocalName, Reader.NamespaceURI), Reader.Value));
            }
        }

        Reader.MoveToElement();
        return element;
    }

    /// <returns>The text of the current node, or null if it is longer than <paramref name="maxLength"/>.</returns>
    private string? ReadText(long maxLength)
    {
        text.Clear();
        while (text.Length <= maxLength)
        {
            var length = ReadChunk();
            if (length == 0)
            {
                return text.ToString();
            }

            text.Append(chunk, 0, length);
        }

        return null;
    }

    private int ReadChunk()
    {
        file.ResetMeter();
        return Reader.ReadValueChunk(chunk, 0, chunk.Length);
    }

    private OpacException CreateMarkupError() =>
        CreateLimitError("a tag, comment or CDATA section is longer than the limit of 24 MB");

    private OpacException CreateLimitError(string cause) => new($"{path}, line {LineNumber}: {cause}.");

    /// <summary>A file that stops a reader which takes in too many bytes for one node.</summary>
    private sealed class MeteredFile(string path, Func<Exception> createError)
        : FileStream(path, FileMode.Open, FileAccess.Read, InputFile.Sharing, InputFile.BufferSize)
    {
        private long bytesSinceReset;
        private long? cachedLength;

        public double ShareRead
        {
            get
            {
                cachedLength ??= Length;
                return (double)Position / cachedLength.Value;
            }
        }

        public void ResetMeter() => bytesSinceReset = 0;

        // In a class derived from FileStream, all other ways to read end up in this overload.
        public override int Read(byte[] buffer, int offset, int count)
        {
            var bytesRead = base.Read(buffer, offset, count);
            bytesSinceReset += bytesRead;
            if (bytesSinceReset > MaxMarkupLength)
            {
                throw createError();
            }

            return bytesRead;
        }
    }
}
