using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

/// <summary>The RDF terms in which concepts are read and written.</summary>
internal static class Skos
{
    public const string CoreNamespace = "http://www.w3.org/2004/02/skos/core#";
    public const string RdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public const string OwlNamespace = "http://www.w3.org/2002/07/owl#";
    public const string DcTermsNamespace = "http://purl.org/dc/terms/";
    public const string IsoNamespace = "http://purl.org/iso25964/skos-thes#";

    /// <summary>
    /// Holds what SKOS cannot say: categories, absorbed labels, located-in, and the relations that an administrator
    /// defines.
    /// </summary>
    public const string OpacNamespace = "urn:opac:thesaurus#";

    public const string ConceptClass = CoreNamespace + "Concept";
    public const string ConceptSchemeClass = CoreNamespace + "ConceptScheme";
    public const string CollectionClass = CoreNamespace + "Collection";
    public const string OrderedCollectionClass = CoreNamespace + "OrderedCollection";

    public const string Type = RdfNamespace + "type";
    public const string InScheme = CoreNamespace + "inScheme";
    public const string TopConceptOf = CoreNamespace + "topConceptOf";
    public const string PrefLabel = CoreNamespace + "prefLabel";
    public const string AltLabel = CoreNamespace + "altLabel";
    public const string HiddenLabel = CoreNamespace + "hiddenLabel";
    public const string AbsorbedLabel = OpacNamespace + "absorbedLabel";
    public const string Definition = CoreNamespace + "definition";
    public const string ScopeNote = CoreNamespace + "scopeNote";
    public const string Note = CoreNamespace + "note";
    public const string Category = OpacNamespace + "category";
    public const string Deprecated = OwlNamespace + "deprecated";
    public const string IptcRetired = "http://cv.iptc.org/newscodes/ikos/retired";
    public const string Title = DcTermsNamespace + "title";
    public const string Rights = DcTermsNamespace + "rights";

    private const string OpacRelationPrefix = OpacNamespace + "relation-";

    /// <summary>The prefixes that an exported file declares.</summary>
    public static IReadOnlyList<NamespacePrefix> Prefixes { get; } =
    [
        new("rdf", RdfNamespace),
        new("skos", CoreNamespace),
        new("owl", OwlNamespace),
        new("dct", DcTermsNamespace),
        new("iso", IsoNamespace),
        new("opac", OpacNamespace),
    ];

    /// <summary>Returns the property with which a relation is written.</summary>
    public static string PropertyOf(string relation) =>
        relation switch
        {
            RelationType.Broader or RelationType.Related => CoreNamespace + relation,
            RelationType.IsA => IsoNamespace + "broaderGeneric",
            RelationType.PartOf => IsoNamespace + "broaderPartitive",
            _ => OpacRelationPrefix + relation,
        };

    /// <summary>Returns the relation that a property stands for, or null if it is no link between concepts.</summary>
    public static DirectedRelation? FindRelation(string property)
    {
        if (property.StartsWith(OpacRelationPrefix, StringComparison.Ordinal))
        {
            return new DirectedRelation(property[OpacRelationPrefix.Length..]);
        }

        return property switch
        {
            CoreNamespace + "broader" => new(RelationType.Broader),
            CoreNamespace + "narrower" => new(RelationType.Broader, IsInverse: true),
            CoreNamespace + "related" => new(RelationType.Related),
            IsoNamespace + "broaderGeneric" => new(RelationType.IsA),
            IsoNamespace + "broaderInstantial" => new(RelationType.IsA),
            IsoNamespace + "narrowerGeneric" => new(RelationType.IsA, IsInverse: true),
            IsoNamespace + "narrowerInstantial" => new(RelationType.IsA, IsInverse: true),
            IsoNamespace + "broaderPartitive" => new(RelationType.PartOf),
            IsoNamespace + "narrowerPartitive" => new(RelationType.PartOf, IsInverse: true),
            _ => default(DirectedRelation?),
        };
    }

    /// <summary>A namespace, and the prefix that abbreviates it.</summary>
    public sealed record NamespacePrefix(string Prefix, string Namespace);

    /// <summary>The relation that an RDF property stands for.</summary>
    /// <param name="IsInverse">Whether the link leads from the statement's object to its subject.</param>
    public readonly record struct DirectedRelation(string Id, bool IsInverse = false);
}
