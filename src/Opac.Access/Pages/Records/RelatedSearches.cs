using Opac.Access.Pages.Searching;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Records;

/// <summary>Builds the searches to which the page of a record leads on.</summary>
internal static class RelatedSearches
{
    private const int MaxComparedLength = 400;
    private const double MinSimilarity = 0.2;
    private const int MaxIdentifierWords = 30;

    private static readonly Element[] ComparedElements = [Element.Title, Element.Subject, Element.Description];

    /// <summary>Builds the search that a value links to, or returns null for a value that leads nowhere.</summary>
    public static SearchState? ForValue(Field value)
    {
        if (Heading.KeyOf(value.Text) == "")
        {
            return null;
        }

        if (HoldsTitleOfOtherRecord(value.Element))
        {
            return SearchState.For(new Query.Whole(Element.Title, value.Text).ToPhraseText());
        }

        var kind = HeadingKind.Facets.FirstOrDefault(facet => facet.Covers(value.Element));
        return kind is null ? null : SearchState.For(kind, Heading.Truncate(value.Text));
    }

    /// <summary>Builds the search for records like this one, or returns null if it has nothing to compare.</summary>
    public static SearchState? ForSimilarRecords(Record record)
    {
        var texts = ComparedElements.SelectMany(record.FieldsIn).Select(value => value.Text);
        var excerpt = CleanText.Excerpt(string.Join(' ', texts), MaxComparedLength);
        var words = WordRules.SplitIntoRuns(excerpt);
        if (words.Count == 0)
        {
            return null;
        }

        // The last word of a shortened text may have been cut in two.
        var dropsLastWord = excerpt.EndsWith('…') && words.Count > 1;
        var wholeWords = dropsLastWord ? words.SkipLast(1) : words;
        var similar = new Query.Like(null, string.Join(' ', wholeWords), MinSimilarity);
        return SearchState.ForExact(new Query.AndNot(similar, MatchIdentifier(record)).ToString());
    }

    /// <summary>
    /// Builds the search for the records of the same catalogue that name this one as their whole, by its title or its
    /// identifier. Returns null for a live archive, and for a record that cannot be a whole.
    /// </summary>
    public static SearchState? ForParts(FoundRecord found)
    {
        var (archive, record) = found;
        if (archive.IsLive)
        {
            return null;
        }

        string?[] titleAndIdentifier = [record.Title, record.Identifier];
        var names = titleAndIdentifier.OfType<string>().Where(name => CanNameWhole(name, record));
        var conditions = names.Select(name => QueryLeaves.Heading(HeadingKind.Series, name)).ToList();
        if (conditions.Count == 0)
        {
            return null;
        }

        var search = SearchState.ForExact(Query.AnyOf(conditions).ToString());
        return search with { Targets = [archive.Id], Sort = SortOrder.OldestFirst.Name };
    }

    private static bool HoldsTitleOfOtherRecord(Element element) =>
        element.Name is "relation.hasPart" or "relation.isVersionOf" or "relation.replaces" or "relation.requires";

    private static bool CanNameWhole(string name, Record record)
    {
        // An episode often has the name of its series as its title, and is not a whole for that.
        var key = Heading.KeyOf(name);
        return key != "" && !record.FieldsIn(Element.Series).Any(series => Heading.KeyOf(series.Text) == key);
    }

    /// <summary>
    /// Builds the query that keeps a record out of its own list of similar ones. A derived identifier is not an
    /// element and cannot be matched, so a record that has one leads its own list.
    /// </summary>
    private static Query.Phrase MatchIdentifier(Record record)
    {
        var words = WordRules.Split(record.Identifier).DefaultIfEmpty("none").Take(MaxIdentifierWords);
        return new Query.Phrase(Element.Identifier, [.. words.Select(word => new SearchWord(word))]);
    }
}
