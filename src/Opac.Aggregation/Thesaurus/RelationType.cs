using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus;

/// <summary>A way to join two concepts, and the categories that it may join.</summary>
/// <param name="CanJoin">Whether a link may lead from the first category to the second.</param>
internal sealed record RelationType(string Id, MultilingualText Name, Func<Category, Category, bool> CanJoin)
{
    /// <summary>The hierarchical relation of SKOS, which does not say how a concept lies under another.</summary>
    public const string Broader = "broader";

    public const string IsA = "is-a";
    public const string PartOf = "part-of";
    public const string LocatedIn = "located-in";
    public const string Related = "related";

    private static readonly MultilingualText Unnamed = MultilingualText.Of("");

    public static IReadOnlyList<RelationType> BuiltIn { get; } =
    [
        new(Broader, Unnamed, (_, _) => true),
        new(IsA, Unnamed, CanBeKindOf),
        new(PartOf, Unnamed, CanBePartOf),
        new(LocatedIn, Unnamed, CanBeLocatedIn),
        new(Related, Unnamed, (_, _) => true),
    ];

    /// <summary>Whether a link with this relation leads to a parent.</summary>
    public static bool IsHierarchical(string relation) => relation is Broader or IsA or PartOf or LocatedIn;

    /// <summary>Returns why the source cannot have that link to the target, or null if it can.</summary>
    public static LocalizableText? FindLinkError(
        IReadOnlyList<RelationType> types,
        Concept source,
        string relation,
        Concept target
    )
    {
        var relationType = types.FirstOrDefault(type => type.Id == relation);
        if (relationType is null)
        {
            var validIds = string.Join(", ", types.Select(type => type.Id));
            return LocalizableText.Of(
                "There is no relation '{0}'. Expected one of: {1}.",
                CleanText.Excerpt(relation),
                validIds
            );
        }

        if (source.Id == target.Id)
        {
            return LocalizableText.Of("'{0}' cannot be joined to itself: that would be a cycle.", source);
        }

        if (!relationType.CanJoin(source.Category, target.Category))
        {
            return LocalizableText.Of(
                "The relation {0} cannot lead from '{1}' ({2}) to '{3}' ({4}). From that category it leads to: {5}.",
                relation,
                source,
                Categories.NameOf(source.Category),
                target,
                Categories.NameOf(target.Category),
                relationType.DescribeTargetCategories(source.Category)
            );
        }

        return null;
    }

    private static bool CanBeKindOf(Category from, Category to) => to == from || to == Category.Keyword;

    private static bool CanBePartOf(Category from, Category to) =>
        to == from
        || (from == Category.Person && to == Category.Organisation)
        || (from == Category.Event && to == Category.Time);

    private static bool CanBeLocatedIn(Category from, Category to) =>
        to == Category.Place && from is Category.Place or Category.Organisation or Category.Event or Category.Person;

    private string DescribeTargetCategories(Category from)
    {
        var reachable = Enum.GetValues<Category>().Where(to => CanJoin(from, to));
        return string.Join(", ", reachable.Select(Categories.NameOf).DefaultIfEmpty("–"));
    }
}
