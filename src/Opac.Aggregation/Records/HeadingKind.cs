namespace Opac.Aggregation.Records;

/// <summary>Elements whose whole values are counted in facets, listed for browsing, and found by <c>subject:="…"</c>.</summary>
internal sealed class HeadingKind
{
    private HeadingKind(string name, params string[] elements) => (Name, Elements) = (name, Array.ConvertAll(elements, Element.Named));

    public static HeadingKind Title { get; } = new("title", "title");

    public static HeadingKind Person { get; } = new("person", "creator", "contributor");

    public static HeadingKind Subject { get; } = new("subject", "subject");

    public static HeadingKind Series { get; } = new("series", "relation.isPartOf");

    public static HeadingKind Type { get; } = new("type", "type");

    public static HeadingKind Language { get; } = new("language", "language");

    public static IReadOnlyList<HeadingKind> Facets { get; } = [Type, Subject, Person, Series, Language];

    public static IReadOnlyList<HeadingKind> Lists { get; } = [Title, Person, Subject, Series];

    public static IReadOnlyList<HeadingKind> All { get; } = [Title, .. Facets];

    public string Name { get; }

    public IReadOnlyList<Element> Elements { get; }

    /// <summary>Null for an element whose values are no headings.</summary>
    public static HeadingKind? Of(Element element) => All.FirstOrDefault(kind => kind.Covers(element));

    public bool Covers(Element element) => Elements.Any(own => own.Covers(element));

    /// <summary>Null for a text without words, which is no heading.</summary>
    public byte[]? SortKey(string text, string language) => TitleKey.Of(Heading.Cut(text), this == Title ? language : "");
}
