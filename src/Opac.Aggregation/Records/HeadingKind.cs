namespace Opac.Aggregation.Records;

/// <summary>
/// A group of elements whose whole values are counted in facets, listed for browsing, and found by
/// <c>subject:="…"</c>.
/// </summary>
internal sealed class HeadingKind
{
    private HeadingKind(string name, string[] elementNames)
    {
        Name = name;
        Elements = Array.ConvertAll(elementNames, Element.FromName);
    }

    public static HeadingKind Title { get; } = new("title", ["title"]);

    public static HeadingKind Person { get; } = new("person", ["creator", "contributor"]);

    public static HeadingKind Subject { get; } = new("subject", ["subject"]);

    public static HeadingKind Series { get; } = new("series", ["relation.isPartOf"]);

    public static HeadingKind Type { get; } = new("type", ["type"]);

    public static HeadingKind Language { get; } = new("language", ["language"]);

    /// <summary>The kinds that are counted in facets.</summary>
    public static IReadOnlyList<HeadingKind> Facets { get; } = [Type, Subject, Person, Series, Language];

    /// <summary>The kinds that can be browsed as alphabetical lists.</summary>
    public static IReadOnlyList<HeadingKind> Browsable { get; } = [Title, Person, Subject, Series];

    public static IReadOnlyList<HeadingKind> All { get; } = [Title, .. Facets];

    public string Name { get; }

    public IReadOnlyList<Element> Elements { get; }

    /// <summary>Returns the kind that covers an element, or null if the element's values are no headings.</summary>
    public static HeadingKind? ForElement(Element element) => All.FirstOrDefault(kind => kind.Covers(element));

    public bool Covers(Element element) => Elements.Any(member => member.Covers(element));

    /// <summary>Returns the bytes that sort a heading, or null for a text without words, which is no heading.</summary>
    public byte[]? CreateSortKey(string text, string language)
    {
        // Only a title is sorted without its leading article.
        var articleLanguage = this == Title ? language : "";
        return TitleKey.Of(Heading.Truncate(text), articleLanguage);
    }
}
