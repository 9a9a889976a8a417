using System.Text;
using System.Xml;
using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

/// <summary>
/// Streams a vocabulary as SKOS. The RDF library's writers are not used, since they want the whole graph in memory.
/// </summary>
internal static class SkosWriter
{
    private const string BooleanDatatype = "http://www.w3.org/2001/XMLSchema#boolean";
    private const string ForbiddenInTurtleIri = "<>\"{}|^`\\";

    private static readonly UTF8Encoding Utf8WithoutBom = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Returns the URI of the concept scheme under which a vocabulary is exported.</summary>
    public static string SchemeOf(VocabularyInfo vocabulary) => vocabulary.Scheme ?? $"urn:opac:{vocabulary.Name}";

    public static void WriteTurtle(VocabularyInfo vocabulary, IEnumerable<Concept> concepts, Stream stream)
    {
        using var output = new StreamWriter(stream, Utf8WithoutBom, leaveOpen: true);
        foreach (var (prefix, namespaceUri) in Skos.Prefixes)
        {
            output.Write($"@prefix {prefix}: <{namespaceUri}> .\n");
        }

        foreach (var resource in DescribeResources(vocabulary, concepts))
        {
            var statements = string.Join(" ;\n", resource.Statements.Select(FormatTurtleStatement));
            output.Write($"\n{FormatTurtleIri(resource.Uri)}\n{statements} .\n");
        }
    }

    public static void WriteXml(VocabularyInfo vocabulary, IEnumerable<Concept> concepts, Stream stream)
    {
        using var output = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = Utf8WithoutBom });
        output.WriteStartElement("rdf", "RDF", Skos.RdfNamespace);
        foreach (var (prefix, namespaceUri) in Skos.Prefixes)
        {
            output.WriteAttributeString("xmlns", prefix, null, namespaceUri);
        }

        foreach (var resource in DescribeResources(vocabulary, concepts))
        {
            output.WriteStartElement("Description", Skos.RdfNamespace);
            output.WriteAttributeString("about", Skos.RdfNamespace, resource.Uri);
            foreach (var statement in resource.Statements)
            {
                WriteXmlStatement(output, statement);
            }

            output.WriteEndElement();
        }
    }

    private static string FormatTurtleStatement(Statement statement)
    {
        var name = Qualify(statement.Property);
        return $"  {name.Prefix}:{name.LocalName} {FormatTurtleObject(statement)}";
    }

    private static string FormatTurtleObject(Statement statement)
    {
        if (statement.IsResource)
        {
            return FormatTurtleIri(statement.Value);
        }

        if (statement.Property == Skos.Deprecated)
        {
            return "true";
        }

        var escaped = statement.Value.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n");
        return statement.Tag == "" ? $"\"{escaped}\"" : $"\"{escaped}\"@{statement.Tag}";
    }

    private static string FormatTurtleIri(string uri) => $"<{string.Concat(uri.Select(EscapeForTurtleIri))}>";

    private static string EscapeForTurtleIri(char character) =>
        character <= ' ' || ForbiddenInTurtleIri.Contains(character) ? Uri.HexEscape(character) : $"{character}";

    private static void WriteXmlStatement(XmlWriter output, Statement statement)
    {
        var name = Qualify(statement.Property);
        output.WriteStartElement(name.Prefix, name.LocalName, name.Namespace);
        if (statement.IsResource)
        {
            WriteAttributeUnlessEmpty(output, "rdf", "resource", statement.Value);
        }
        else if (statement.Property == Skos.Deprecated)
        {
            output.WriteAttributeString("rdf", "datatype", null, BooleanDatatype);
            output.WriteString(statement.Value);
        }
        else
        {
            WriteAttributeUnlessEmpty(output, "xml", "lang", statement.Tag);
            output.WriteString(statement.Value);
        }

        output.WriteEndElement();
    }

    private static void WriteAttributeUnlessEmpty(XmlWriter output, string prefix, string name, string value)
    {
        if (value != "")
        {
            output.WriteAttributeString(prefix, name, null, value);
        }
    }

    private static QualifiedName Qualify(string property)
    {
        var (prefix, namespaceUri) = Skos.Prefixes.First(entry =>
            property.StartsWith(entry.Namespace, StringComparison.Ordinal)
        );
        return new QualifiedName(prefix, namespaceUri, property[namespaceUri.Length..]);
    }

    /// <summary>Describes the concept scheme, and then each concept.</summary>
    private static IEnumerable<Resource> DescribeResources(VocabularyInfo vocabulary, IEnumerable<Concept> concepts)
    {
        var scheme = SchemeOf(vocabulary);
        yield return new Resource(scheme, DescribeScheme(vocabulary));
        foreach (var concept in concepts)
        {
            yield return new Resource(concept.Id, DescribeConcept(concept, scheme));
        }
    }

    private static IEnumerable<Statement> DescribeScheme(VocabularyInfo vocabulary)
    {
        Statement[] statements =
        [
            Statement.WithResource(Skos.Type, Skos.ConceptSchemeClass),
            Statement.WithLiteral(Skos.Title, vocabulary.Title),
            Statement.WithLiteral(Skos.Rights, vocabulary.Credit),
        ];
        return statements.Where(statement => statement.Value != "");
    }

    // What only Opac understands is said in plain SKOS as well: an absorbed label is also an alternative one, and every
    // parent is also broader.
    private static IEnumerable<Statement> DescribeConcept(Concept concept, string scheme)
    {
        yield return Statement.WithResource(Skos.Type, Skos.ConceptClass);
        yield return Statement.WithResource(concept.ParentIds.Any() ? Skos.InScheme : Skos.TopConceptOf, scheme);
        yield return Statement.WithLiteral(Skos.Category, Categories.NameOf(concept.Category));
        if (concept.Status == ConceptStatus.Retired)
        {
            yield return Statement.WithLiteral(Skos.Deprecated, "true");
        }

        foreach (var label in concept.Labels)
        {
            yield return Statement.WithLiteral(PropertyOf(label.Kind), label.Text, label.Tag);
        }

        foreach (var label in concept.Labels.Where(label => label.Kind == LabelKind.Absorbed))
        {
            yield return Statement.WithLiteral(Skos.AbsorbedLabel, label.Text, label.Tag);
        }

        foreach (var note in concept.Notes)
        {
            yield return Statement.WithLiteral(Skos.Note, note.Text, note.Tag);
        }

        var broaderLinks = concept.ParentIds.Select(parent => new Link(RelationType.Broader, parent));
        foreach (var link in concept.Links.Union(broaderLinks))
        {
            yield return Statement.WithResource(Skos.PropertyOf(link.Relation), link.Target);
        }
    }

    private static string PropertyOf(LabelKind kind) =>
        kind switch
        {
            LabelKind.Preferred => Skos.PrefLabel,
            LabelKind.Hidden => Skos.HiddenLabel,
            _ => Skos.AltLabel,
        };

    private sealed record Resource(string Uri, IEnumerable<Statement> Statements);

    /// <summary>The predicate and object of an RDF statement.</summary>
    /// <param name="Tag">The language tag of a literal, which is empty if there is none.</param>
    private sealed record Statement(string Property, string Value, string Tag, bool IsResource)
    {
        public static Statement WithResource(string property, string uri) =>
            new(property, uri, Tag: "", IsResource: true);

        public static Statement WithLiteral(string property, string text, string tag = "") =>
            new(property, text, tag, IsResource: false);
    }

    private readonly record struct QualifiedName(string Prefix, string Namespace, string LocalName);
}
