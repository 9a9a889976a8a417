using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus;

/// <summary>A way to join two concepts, and the categories that it may join.</summary>
internal sealed record RelationType(string Id, MultilingualText Name, Func<Category, Category, bool> Joins)
{
    public const string IsA = "is-a", PartOf = "part-of", LocatedIn = "located-in", Related = "related";

    /// <summary>SKOS's own, which does not say how a concept lies under another.</summary>
    public const string Broader = "broader";

    private static readonly MultilingualText Unnamed = MultilingualText.Of("");

    public static IReadOnlyList<RelationType> BuiltIn { get; } =
    [
        new(Broader, Unnamed, (_, _) => true),
        new(IsA, Unnamed, (from, to) => to == from || to == Category.Keyword),
        new(PartOf, Unnamed, (from, to) => to == from || (from, to) is (Category.Person, Category.Organisation) or (Category.Event, Category.Time)),
        new(LocatedIn, Unnamed, (from, to) => to == Category.Place && from is Category.Place or Category.Organisation or Category.Event or Category.Person),
        new(Related, Unnamed, (_, _) => true),
    ];

    /// <summary>Whether its target is a parent.</summary>
    public static bool IsHierarchical(string relation) => relation is Broader or IsA or PartOf or LocatedIn;

    /// <summary>Why that link cannot be; null when it can.</summary>
    public static LocalizableText? Refusal(IReadOnlyList<RelationType> types, Concept source, string relation, Concept target) => types.FirstOrDefault(type => type.Id == relation) switch
    {
        null => LocalizableText.Of("There is no relation '{0}'. Expected one of: {1}.", CleanText.Excerpt(relation), string.Join(", ", types.Select(type => type.Id))),
        _ when source.Id == target.Id => LocalizableText.Of("'{0}' cannot be joined to itself: that would be a cycle.", source),
        var type when !type.Joins(source.Category, target.Category) => LocalizableText.Of(
            "The relation {0} cannot lead from '{1}' ({2}) to '{3}' ({4}). From that category it leads to: {5}.",
            relation, source, Categories.NameOf(source.Category), target, Categories.NameOf(target.Category),
            string.Join(", ", Enum.GetValues<Category>().Where(to => type.Joins(source.Category, to)).Select(Categories.NameOf).DefaultIfEmpty("–"))),
        _ => null,
    };
}
