using System.Collections.Frozen;

namespace Opac.Aggregation.Records;

/// <summary>
/// A Dublin Core element such as <c>title</c>, a qualified one such as <c>date.issued</c>, or one that an installation
/// declares. Elements with the same name are equal.
/// </summary>
internal sealed record Element
{
    private const int DeclaredRank = int.MaxValue;

    private static readonly string[] StandardNames =
    [
        "title",
        "title.alternative",
        "creator",
        "subject",
        "description",
        "publisher",
        "contributor",
        "date",
        "date.issued",
        "date.created",
        "date.modified",
        "type",
        "format",
        "format.extent",
        "format.medium",
        "identifier",
        "source",
        "language",
        "relation",
        "relation.isPartOf",
        "relation.isVersionOf",
        "relation.replaces",
        "relation.requires",
        "relation.hasPart",
        "coverage",
        "rights",
    ];

    private readonly int hashCode;

    private Element(string name, int rank)
    {
        Name = name;
        Rank = rank;
        BaseName = name.Split('.')[0];
        IsDate = BaseName == "date";
        hashCode = name.GetHashCode(StringComparison.Ordinal);
    }

    /// <summary>The built-in elements, in the order in which records show them.</summary>
    public static IReadOnlyList<Element> Standard { get; } =
    [.. StandardNames.Select((name, rank) => new Element(name, rank))];

    // Static members are initialised from top to bottom, so this has to stand between Standard and the single elements.
    private static readonly FrozenDictionary<string, Element> StandardByName = Standard.ToFrozenDictionary(element =>
        element.Name
    );

    public static Element Title { get; } = FromName("title");

    public static Element Creator { get; } = FromName("creator");

    public static Element Subject { get; } = FromName("subject");

    public static Element Description { get; } = FromName("description");

    public static Element Type { get; } = FromName("type");

    public static Element Extent { get; } = FromName("format.extent");

    public static Element Series { get; } = FromName("relation.isPartOf");

    public static Element Date { get; } = FromName("date");

    public static Element Identifier { get; } = FromName("identifier");

    public static Element Language { get; } = FromName("language");

    public string Name { get; }

    /// <summary>The name without its qualifier, such as <c>date</c> for <c>date.issued</c>.</summary>
    public string BaseName { get; }

    public bool IsDate { get; }

    public bool IsStandard => Rank < Standard.Count;

    /// <summary>
    /// The element's index in <see cref="Standard"/>. All declared elements share one rank after those.
    /// </summary>
    internal int Rank { get; }

    /// <summary>Returns the standard element of exactly that name, or else makes a declared one.</summary>
    public static Element FromName(string name) =>
        StandardByName.GetValueOrDefault(name) ?? new Element(name, DeclaredRank);

    /// <summary>
    /// Returns whether a search in this element looks at <paramref name="other"/>. An element covers itself and its
    /// qualified forms.
    /// </summary>
    public bool Covers(Element other) => Name == other.Name || Name == other.BaseName;

    public bool Equals(Element? other) => other is not null && hashCode == other.hashCode && Name == other.Name;

    public override int GetHashCode() => hashCode;

    public override string ToString() => Name;
}
