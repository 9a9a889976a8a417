using Opac.Aggregation.Text;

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
        var heading = Heading.Truncate(text);
        if (this == Person)
        {
            return PersonKey.Of(heading, language);
        }

        return this == Title ? TitleKey.Of(heading, language) : TitleKey.OfAllWords(heading, language);
    }

    /// <summary>
    /// Lists the sort keys that the values of one heading may have. Punctuation does not count in a heading, but it
    /// decides whether a title starts with an article, and which words of a name are the surname.
    /// </summary>
    public IEnumerable<byte[]> ListPossibleSortKeys(string text, string language)
    {
        var heading = Heading.Truncate(text);
        if (this == Person)
        {
            return PersonKey.ListPossible(heading, language).OfType<byte[]>();
        }

        string[] filedTexts = this == Title ? [heading, SkipFirstWord(heading)] : [heading];
        return filedTexts.Select(filed => TitleKey.OfAllWords(filed, language)).OfType<byte[]>();
    }

    /// <summary>Lists the positions in the list that someone may mean by a text, the likeliest first.</summary>
    public IEnumerable<byte[]> ListTypedSortKeys(string typed, string language)
    {
        var heading = Heading.Truncate(typed);
        List<byte[]?> keys = [CreateSortKey(heading, language)];
        if (this == Person)
        {
            keys.Add(TitleKey.OfAllWords(heading, language));
            keys.Add(PersonKey.OfSurname(heading, language));
        }

        return keys.OfType<byte[]>();
    }

    /// <summary>Folds the typed beginning of a heading, for <see cref="Alphabet.ListKeyBeginnings"/>.</summary>
    public string FoldBeginning(string typed, string language)
    {
        // Only a title is sorted without its leading article.
        var articleLanguage = this == Title ? language : "";
        return TitleKey.Fold(Heading.Truncate(typed), Alphabets.Of(language), articleLanguage);
    }

    private static string SkipFirstWord(string text)
    {
        var scanner = new WordScanner(text);
        return scanner.MoveNext() ? text[scanner.End..] : "";
    }
}
