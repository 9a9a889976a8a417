using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

/// <summary>The RDF terms in which concepts are read and written.</summary>
internal static class Skos
{
    public const string Core = "http://www.w3.org/2004/02/skos/core#", Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#", Owl = "http://www.w3.org/2002/07/owl#";
    public const string Terms = "http://purl.org/dc/terms/", Iso = "http://purl.org/iso25964/skos-thes#";

    /// <summary>For what SKOS cannot say: categories, located-in, and relations that an administrator defines.</summary>
    public const string Own = "urn:opac:thesaurus#";

    public const string Type = Rdf + "type", CategoryProperty = Own + "category", Deprecated = Owl + "deprecated";

    private const string OwnRelation = Own + "relation-";

    public static IReadOnlyList<(string Prefix, string Namespace)> Prefixes { get; } = [("rdf", Rdf), ("skos", Core), ("owl", Owl), ("dct", Terms), ("iso", Iso), ("opac", Own)];

    public static string PropertyOf(string relation) => relation switch
    {
        RelationType.Broader or RelationType.Related => Core + relation,
        RelationType.IsA => Iso + "broaderGeneric",
        RelationType.PartOf => Iso + "broaderPartitive",
        _ => OwnRelation + relation,
    };

    /// <summary>Null for a property that is no link between concepts.</summary>
    public static (string Relation, bool IsInverse)? RelationOf(string property) => property switch
    {
        Core + "broader" => (RelationType.Broader, false),
        Core + "narrower" => (RelationType.Broader, true),
        Core + "related" => (RelationType.Related, false),
        Iso + "broaderGeneric" or Iso + "broaderInstantial" => (RelationType.IsA, false),
        Iso + "narrowerGeneric" or Iso + "narrowerInstantial" => (RelationType.IsA, true),
        Iso + "broaderPartitive" => (RelationType.PartOf, false),
        Iso + "narrowerPartitive" => (RelationType.PartOf, true),
        _ => property.StartsWith(OwnRelation, StringComparison.Ordinal) ? (property[OwnRelation.Length..], false) : null,
    };
}
