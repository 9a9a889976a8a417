using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Import.Files;
using VDS.RDF;
using VDS.RDF.Parsing;
using VDS.RDF.Parsing.Handlers;

namespace Opac.Import.Vocabularies;

/// <summary>Reads SKOS in Turtle or RDF/XML, one statement at a time.</summary>
internal sealed class SkosReader : BaseRdfHandler
{
    private const int XmlDeclarationBytes = 200;
    private const int MaxCauseLength = 300;
    private const int MaxMetadataStatements = 1000;
    private const int MaxMetadataLength = 300;
    private const int MaxCredits = 4;
    private const string TitleName = "title";

    private static readonly Uri DefaultBaseUri = new("http://opac.invalid/");

    private readonly VocabularyContent content;
    private readonly CancellationToken cancellation;
    private readonly List<string> schemeIds = [];
    private readonly List<string> collectionIds = [];
    private readonly List<MetadataStatement> metadata = [];

    private SkosReader(VocabularyContent content, CancellationToken cancellation)
        : base(CreateNodeFactory())
    {
        this.content = content;
        this.cancellation = cancellation;
    }

    public override bool AcceptsAll => true;

    /// <summary>Adds what a file says to <paramref name="content"/>.</summary>
    /// <exception cref="OpacException">The file is not valid in that syntax.</exception>
    public static void Read(string path, RdfSyntax syntax, VocabularyContent content, CancellationToken cancellation)
    {
        var reader = new SkosReader(content, cancellation);
        try
        {
            using var text = OpenText(path, syntax);
            CreateParser(syntax).Load(reader, text, CreateUriFactory());
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or IOException))
        {
            // The library reports a malformed file with whatever exception it runs into.
            throw new OpacException(DescribeSyntaxError(path, syntax, exception), exception);
        }

        reader.Finish();
    }

    protected override bool HandleQuadInternal(Triple triple, IRefNode graph) => HandleTripleInternal(triple);

    /// <returns>Always true, which tells the parser to go on.</returns>
    protected override bool HandleTripleInternal(Triple triple)
    {
        cancellation.ThrowIfCancellationRequested();
        if (triple is not { Subject: IUriNode or IBlankNode, Predicate: IUriNode predicate })
        {
            return true;
        }

        var subject = IdOf(triple.Subject);
        var property = predicate.Uri.AbsoluteUri;
        if (triple.Object is ILiteralNode literal)
        {
            HandleLiteral(subject, property, literal);
        }
        else
        {
            HandleResource(subject, property, IdOf(triple.Object));
        }

        return true;
    }

    private void HandleLiteral(string subject, string property, ILiteralNode literal)
    {
        switch (property)
        {
            case Skos.PrefLabel:
                AddLabel(subject, literal, LabelKind.Preferred);
                break;
            case Skos.AltLabel:
                AddLabel(subject, literal, LabelKind.Alternative);
                break;
            case Skos.HiddenLabel:
                AddLabel(subject, literal, LabelKind.Hidden);
                break;
            case Skos.AbsorbedLabel:
                AddLabel(subject, literal, LabelKind.Absorbed);
                break;
            case Skos.Definition or Skos.ScopeNote or Skos.Note:
                content.AddNote(content.GetOrAddDraft(subject), literal.Language, literal.Value);
                break;
            case Skos.Category:
                content.SetCategory(content.GetOrAddDraft(subject), literal.Value);
                break;
            case Skos.Deprecated or Skos.IptcRetired:
                content.GetOrAddDraft(subject).IsRetired = literal.Value is not ("false" or "0");
                break;
            default:
                CollectMetadata(subject, property, literal.Value);
                break;
        }
    }

    private void AddLabel(string subject, ILiteralNode literal, LabelKind kind) =>
        content.AddLabel(content.GetOrAddDraft(subject), literal.Language, literal.Value, kind);

    private void HandleResource(string subject, string property, string resource)
    {
        if (Skos.FindRelation(property) is { } relation)
        {
            var source = relation.IsInverse ? resource : subject;
            var target = relation.IsInverse ? subject : resource;
            content.GetOrAddDraft(source).Links.Add(new Link(relation.Id, target));
        }
        else if (property == Skos.Type)
        {
            HandleType(subject, resource);
        }
        else
        {
            CollectMetadata(subject, property, resource);
        }
    }

    private void HandleType(string subject, string type)
    {
        switch (type)
        {
            case Skos.ConceptClass:
                content.GetOrAddDraft(subject).IsDeclared = true;
                break;
            case Skos.ConceptSchemeClass:
                schemeIds.Add(subject);
                break;
            case Skos.CollectionClass or Skos.OrderedCollectionClass:
                collectionIds.Add(subject);
                break;
        }
    }

    /// <summary>Keeps a statement that may give the vocabulary's title or rights, in whichever namespace.</summary>
    private void CollectMetadata(string subject, string property, string value)
    {
        var localName = property[(property.LastIndexOfAny(['/', '#']) + 1)..];
        var isWanted = localName is TitleName or "rights" or "rightsHolder" or "license" or "licenceLink";
        if (isWanted && metadata.Count < MaxMetadataStatements)
        {
            metadata.Add(new MetadataStatement(subject, localName, CleanText.Excerpt(value, MaxMetadataLength)));
        }
    }

    /// <summary>Does what has to wait for the end of the file, since statements may come in any order.</summary>
    private void Finish()
    {
        var vocabularyMetadata = metadata.FindAll(statement => !IsDeclaredConcept(statement.Subject));
        var statedTitle = vocabularyMetadata.Find(statement => statement.LocalName == TitleName)?.Value;
        var rights = vocabularyMetadata.Where(statement => statement.LocalName != TitleName);

        content.Scheme = schemeIds.Find(id => !ConceptIds.IsRelative(id));
        content.Title = FindSchemeLabel() ?? statedTitle ?? "";
        content.Credits.AddRange(rights.Select(statement => statement.Value).Distinct().Take(MaxCredits));

        // Schemes and collections have labels too, but are no concepts.
        foreach (var id in schemeIds.Concat(collectionIds))
        {
            content.RemoveDraft(id);
        }
    }

    private bool IsDeclaredConcept(string id) => content.Drafts.GetValueOrDefault(id) is { IsDeclared: true };

    private string? FindSchemeLabel() =>
        content.Scheme is null ? null : content.GetOrAddDraft(content.Scheme).Labels.FirstOrDefault()?.Text;

    private static string IdOf(INode node) =>
        node is IUriNode uriNode ? uriNode.Uri.AbsoluteUri : ConceptIds.MakeRelative((node as IBlankNode)?.InternalID);

    private static NodeFactory CreateNodeFactory()
    {
        var options = new NodeFactoryOptions
        {
            BaseUri = DefaultBaseUri,
            LanguageTagValidation = LanguageTagValidationMode.None,
        };
        return new NodeFactory(options, uriFactory: CreateUriFactory());
    }

    // The library's default factory would keep every URI for as long as the process lives.
    private static CachingUriFactory CreateUriFactory() => new(null) { InternUris = false };

    private static IRdfReader CreateParser(RdfSyntax syntax)
    {
        if (syntax == RdfSyntax.Xml)
        {
            return new RdfXmlParser(RdfXmlParserMode.Streaming);
        }

        return new TurtleParser(TurtleSyntax.W3C, validateIris: false);
    }

    /// <summary>Opens a file as strict UTF-8, unless it is XML that declares another encoding.</summary>
    private static StreamReader OpenText(string path, RdfSyntax syntax)
    {
        var stream = InputFile.Open(path);
        var head = new byte[XmlDeclarationBytes];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;

        var encoding = syntax == RdfSyntax.Xml ? SafeXml.FindDeclaredEncoding(head) : null;
        if (encoding is null or UTF8Encoding)
        {
            encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
        }

        return new StreamReader(stream, encoding);
    }

    private static string DescribeSyntaxError(string path, RdfSyntax syntax, Exception exception)
    {
        var location = path;
        if (exception is RdfParseException { HasPositionInformation: true, StartLine: > 0 } parseException)
        {
            location += $", line {parseException.StartLine}";
        }

        var syntaxName = syntax == RdfSyntax.Xml ? "RDF/XML" : "Turtle";
        var cause =
            exception is DecoderFallbackException
                ? "It is not in UTF-8."
                : CleanText.Excerpt(exception.Message, MaxCauseLength);
        return $"{location}: this is no valid {syntaxName}. {cause}";
    }

    /// <summary>A statement that may describe the vocabulary as a whole.</summary>
    /// <param name="LocalName">The property without its namespace.</param>
    private sealed record MetadataStatement(string Subject, string LocalName, string Value);
}
