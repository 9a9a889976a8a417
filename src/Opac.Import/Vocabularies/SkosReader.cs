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
    private static readonly Uri Base = new("http://opac.invalid/");

    private readonly VocabularyContent content;
    private readonly CancellationToken cancellation;
    private readonly List<string> schemes = [], collections = [];
    private readonly List<(string Subject, string Property, string Value)> descriptions = [];

    private SkosReader(VocabularyContent content, CancellationToken cancellation)
        : base(new NodeFactory(new NodeFactoryOptions { BaseUri = Base, LanguageTagValidation = LanguageTagValidationMode.None }, uriFactory: Uris)) =>
        (this.content, this.cancellation) = (content, cancellation);

    public override bool AcceptsAll => true;

    // The library would otherwise keep every address for as long as the process lives.
    private static CachingUriFactory Uris => new(null) { InternUris = false };

    /// <exception cref="OpacException">The file is not what its start suggests.</exception>
    public static void Read(string path, bool isXml, VocabularyContent content, CancellationToken cancellation)
    {
        var reader = new SkosReader(content, cancellation);
        try
        {
            using var text = Open(path, isXml);
            IRdfReader parser = isXml ? new RdfXmlParser(RdfXmlParserMode.Streaming) : new TurtleParser(TurtleSyntax.W3C, validateIris: false);
            parser.Load(reader, text, Uris);
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or IOException))
        {
            // The library reports a malformed file with whatever exception it runs into.
            var line = fault is RdfParseException { HasPositionInformation: true, StartLine: > 0 and var number } ? $", line {number}" : "";
            var cause = fault is DecoderFallbackException ? "It is not in UTF-8." : CleanText.Excerpt(fault.Message, 300);
            throw new OpacException($"{path}{line}: this is no valid {(isXml ? "RDF/XML" : "Turtle")}. {cause}", fault);
        }

        reader.Finish();
    }

    protected override bool HandleQuadInternal(Triple t, IRefNode graph) => HandleTripleInternal(t);

    protected override bool HandleTripleInternal(Triple t)
    {
        cancellation.ThrowIfCancellationRequested();
        if (t is { Subject: IUriNode or IBlankNode, Predicate: IUriNode predicate })
        {
            if (t.Object is ILiteralNode literal)
            {
                Take(IdOf(t.Subject), predicate.Uri.AbsoluteUri, literal);
            }
            else
            {
                Take(IdOf(t.Subject), predicate.Uri.AbsoluteUri, IdOf(t.Object));
            }
        }

        return true;
    }

    private static string IdOf(INode node) => node is IUriNode named ? named.Uri.AbsoluteUri : $"_:{(node as IBlankNode)?.InternalID}";

    private static StreamReader Open(string path, bool isXml)
    {
        var stream = InputFile.Open(path);
        var head = new byte[200];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return new StreamReader(stream, (isXml ? SafeXml.DeclaredEncoding(head) : null) is { } declared and not UTF8Encoding ? declared : new UTF8Encoding(false, throwOnInvalidBytes: true));
    }

    private void Take(string subject, string property, ILiteralNode literal)
    {
        switch (property)
        {
            case Skos.Core + "prefLabel" or Skos.Core + "altLabel" or Skos.Core + "hiddenLabel":
                var kind = property[Skos.Core.Length] switch { 'p' => LabelKind.Preferred, 'a' => LabelKind.Alternative, _ => LabelKind.Hidden };
                content.AddLabel(content[subject], literal.Language, literal.Value, kind);
                break;
            case Skos.Own + "absorbedLabel":
                content.AddLabel(content[subject], literal.Language, literal.Value, LabelKind.Absorbed);
                break;
            case Skos.Core + "definition" or Skos.Core + "scopeNote" or Skos.Core + "note":
                content.AddNote(content[subject], literal.Language, literal.Value);
                break;
            case Skos.CategoryProperty:
                content.SetCategory(content[subject], literal.Value);
                break;
            case Skos.Deprecated or "http://cv.iptc.org/newscodes/ikos/retired":
                content[subject].IsRetired = literal.Value is not ("false" or "0");
                break;
            default:
                Describe(subject, property, literal.Value);
                break;
        }
    }

    private void Take(string subject, string property, string other)
    {
        if (Skos.RelationOf(property) is var (relation, isInverse))
        {
            content[isInverse ? other : subject].Links.Add(new Link(relation, isInverse ? subject : other));
        }
        else if (property == Skos.Type && other == Skos.Core + "Concept")
        {
            content[subject].IsDeclared = true;
        }
        else if (property == Skos.Type)
        {
            (other switch { Skos.Core + "ConceptScheme" => schemes, Skos.Core + "Collection" or Skos.Core + "OrderedCollection" => collections, _ => null })?.Add(subject);
        }
        else
        {
            Describe(subject, property, other);
        }
    }

    private void Describe(string subject, string property, string value)
    {
        var name = property[(property.LastIndexOfAny(['/', '#']) + 1)..];
        if (name is "title" or "rights" or "rightsHolder" or "license" or "licenceLink" && descriptions.Count < 1000)
        {
            descriptions.Add((subject, name, CleanText.Excerpt(value, 300)));
        }
    }

    private void Finish()
    {
        var own = descriptions.FindAll(said => content.Drafts.GetValueOrDefault(said.Subject) is not { IsDeclared: true });
        content.Scheme = schemes.Find(id => !id.StartsWith("_:", StringComparison.Ordinal));
        content.Title = (content.Scheme is null ? null : content[content.Scheme].Labels.FirstOrDefault()?.Text) ?? own.Find(said => said.Property == "title").Value ?? "";
        content.Credits.AddRange(own.Where(said => said.Property != "title").Select(said => said.Value).Distinct().Take(4));
        schemes.Concat(collections).ToList().ForEach(content.Remove);
    }
}
