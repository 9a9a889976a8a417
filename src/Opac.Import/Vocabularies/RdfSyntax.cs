namespace Opac.Import.Vocabularies;

/// <summary>The syntaxes of RDF in which SKOS is read.</summary>
internal enum RdfSyntax
{
    Turtle,
    Xml,
}
