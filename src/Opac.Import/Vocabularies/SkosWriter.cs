using System.Text;
using System.Xml;
using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

/// <summary>Streams a vocabulary as SKOS. The library's writers want the whole graph in memory.</summary>
internal static class SkosWriter
{
    public static string SchemeOf(VocabularyInfo vocabulary) => vocabulary.Scheme ?? $"urn:opac:{vocabulary.Name}";

    public static void WriteTurtle(VocabularyInfo vocabulary, IEnumerable<Concept> concepts, Stream stream)
    {
        static string Address(string uri) => $"<{string.Concat(uri.Select(letter => letter <= ' ' || "<>\"{}|^`\\".Contains(letter) ? Uri.HexEscape(letter) : $"{letter}"))}>";
        static string Value(Statement said) => said.Tag is null ? Address(said.Value)
            : said.Property == Skos.Deprecated ? "true" : $"\"{said.Value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"{(said.Tag == "" ? "" : "@" + said.Tag)}";

        using var output = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        Skos.Prefixes.ToList().ForEach(one => output.Write($"@prefix {one.Prefix}: <{one.Namespace}> .\n"));
        foreach (var (subject, statements) in Resources(vocabulary, concepts))
        {
            var lines = statements.Select(said => Split(said.Property) is var (prefix, _, name) ? $"  {prefix}:{name} {Value(said)}" : "");
            output.Write($"\n{Address(subject)}\n{string.Join(" ;\n", lines)} .\n");
        }
    }

    public static void WriteXml(VocabularyInfo vocabulary, IEnumerable<Concept> concepts, Stream stream)
    {
        using var output = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
        output.WriteStartElement("rdf", "RDF", Skos.Rdf);
        Skos.Prefixes.ToList().ForEach(one => output.WriteAttributeString("xmlns", one.Prefix, null, one.Namespace));
        foreach (var (subject, statements) in Resources(vocabulary, concepts))
        {
            output.WriteStartElement("Description", Skos.Rdf);
            output.WriteAttributeString("about", Skos.Rdf, subject);
            foreach (var said in statements)
            {
                var (prefix, space, name) = Split(said.Property);
                output.WriteStartElement(prefix, name, space);
                var (owner, attribute, value) = said.Tag is null ? ("rdf", "resource", said.Value)
                    : said.Property == Skos.Deprecated ? ("rdf", "datatype", "http://www.w3.org/2001/XMLSchema#boolean") : ("xml", "lang", said.Tag);
                if (value != "")
                {
                    output.WriteAttributeString(owner, attribute, null, value);
                }

                output.WriteString(said.Tag is null ? null : said.Value);
                output.WriteEndElement();
            }

            output.WriteEndElement();
        }
    }

    private static (string Prefix, string Namespace, string Name) Split(string property) =>
        Skos.Prefixes.Where(one => property.StartsWith(one.Namespace, StringComparison.Ordinal)).Select(one => (one.Prefix, one.Namespace, property[one.Namespace.Length..])).First();

    private static IEnumerable<(string Subject, List<Statement> Statements)> Resources(VocabularyInfo vocabulary, IEnumerable<Concept> concepts)
    {
        Statement[] described = [new(Skos.Type, Skos.Core + "ConceptScheme"), new(Skos.Terms + "title", vocabulary.Title, ""), new(Skos.Terms + "rights", vocabulary.Credit, "")];
        return concepts.Select(concept => (concept.Id, StatementsOf(concept, SchemeOf(vocabulary)))).Prepend((SchemeOf(vocabulary), [.. described.Where(said => said.Value != "")]));
    }

    // What only Opac understands is said in plain SKOS as well.
    private static List<Statement> StatementsOf(Concept concept, string scheme) =>
    [
        new(Skos.Type, Skos.Core + "Concept"),
        new(Skos.Core + (concept.Parents.Any() ? "inScheme" : "topConceptOf"), scheme),
        new(Skos.CategoryProperty, Categories.NameOf(concept.Category), ""),
        .. concept.Status == ConceptStatus.Retired ? [new Statement(Skos.Deprecated, "true", "")] : Array.Empty<Statement>(),
        .. concept.Labels.Select(label => new Statement(
            Skos.Core + label.Kind switch { LabelKind.Preferred => "prefLabel", LabelKind.Hidden => "hiddenLabel", _ => "altLabel" }, label.Text, label.Tag)),
        .. concept.Labels.Where(label => label.Kind == LabelKind.Absorbed).Select(label => new Statement(Skos.Own + "absorbedLabel", label.Text, label.Tag)),
        .. concept.Notes.Select(note => new Statement(Skos.Core + "note", note.Text, note.Tag)),
        .. concept.Links.Concat(concept.Parents.Select(parent => new Link(RelationType.Broader, parent))).Distinct()
        .Select(link => new Statement(Skos.PropertyOf(link.Relation), link.Target)),
    ];

    /// <param name="Tag">Null where the value is a resource.</param>
    private sealed record Statement(string Property, string Value, string? Tag = null);
}
