using System.Globalization;
using Opac.Access.Export;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Searching;

/// <summary>Puts the clauses of a query into words, so that a page can say how the query was understood.</summary>
internal sealed class QueryDescriber(PageRequest request, DisplayNames names)
{
    private const int MaxLikeTextLength = 80;

    private Localizer T => request.Localizer;

    /// <summary>
    /// Returns the typed pattern if the query is one, and otherwise null. The parser gives a pattern an alternative, in
    /// which its wildcards are punctuation.
    /// </summary>
    public static Query.Phrase? FindPattern(Query query)
    {
        if (query is not Query.Or { AreSynonyms: true, Parts: [Query.Phrase phrase, _] })
        {
            return null;
        }

        return phrase.Words.Any(word => word.Kind == WordKind.Pattern) ? phrase : null;
    }

    /// <summary>Describes a clause that holds no other, without the name of its element.</summary>
    public string DescribeClause(Query clause) =>
        clause switch
        {
            Query.Phrase phrase => DescribePhrase(phrase),
            Query.Near near => DescribeNear(near),
            Query.About about => T["the concept “{0}”", NameConcept(about)],
            Query.Like like => T["at least {0:P0} like “{1}”", like.Threshold, Shorten(like.Text)],
            Query.Whole whole => T["exactly “{0}”", whole.Text],
            Query.Dated { Text: "*" } or Query.Present => T["any value"],
            Query.Dated dated => LocalDates.Format(dated, T),
            Query.Timed timed => DescribeRunningTime(timed),
            _ => T["every record"],
        };

    private static string Shorten(string text) => CleanText.Excerpt(text, MaxLikeTextLength);

    private static string FormatTime(long seconds)
    {
        var time = TimeSpan.FromSeconds(seconds);
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}"
        );
    }

    private string DescribeRunningTime(Query.Timed timed) =>
        timed switch
        {
            { Text: ['>', not '=', ..] } => T["longer than {0}", FormatTime(timed.MinSeconds - 1)],
            { Text: ['<', not '=', ..] } => T["shorter than {0}", FormatTime(timed.MaxSeconds + 1)],
            { MaxSeconds: long.MaxValue } => T["{0} or longer", FormatTime(timed.MinSeconds)],
            { MinSeconds: 0 } => T["{0} or shorter", FormatTime(timed.MaxSeconds)],
            _ => T["between {0} and {1} long", FormatTime(timed.MinSeconds), FormatTime(timed.MaxSeconds)],
        };

    private string DescribePhrase(Query.Phrase phrase)
    {
        var runs = WordRuns.Join(phrase.Words);
        if (runs is not [var onlyWord])
        {
            return T["“{0}”", string.Join(' ', runs.Select(DescribeWord))];
        }

        if (onlyWord.Kind == WordKind.Pattern)
        {
            return T["words that fit {0}", onlyWord.Text];
        }

        var text = DescribeWord(onlyWord);
        return phrase.Element == Element.Language ? names.OfLanguage(text) : text;
    }

    private string DescribeNear(Query.Near near)
    {
        var words = string.Join(", ", near.Words.Select(DescribeWord));
        if (near.IsOrdered)
        {
            return T[
                "{1} in this order, with at most {0} word among them|{1} in this order, with at most {0} words among them",
                near.Distance,
                words
            ];
        }

        return T["{1} with at most {0} word among them|{1} with at most {0} words among them", near.Distance, words];
    }

    private string DescribeWord(SearchWord word) =>
        word.Kind switch
        {
            WordKind.Prefix => word.Text + "…",
            WordKind.Stem => T["{0} in any form", word.Text],
            _ => word.Text,
        };

    /// <summary>Returns the label of a concept that the query gives by its id, and otherwise what was typed.</summary>
    private string NameConcept(Query.About about) =>
        request.Thesaurus.Find(about.Text)?.PreferredLabelIn(T.LanguageCode).Text ?? about.Text;
}
