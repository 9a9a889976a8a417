using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Makes the leaves of the query tree from what was typed, for every entrance alike.</summary>
internal static partial class QueryLeaves
{
    private static readonly LocalizableText NearExample = LocalizableText.Of("as in near((moon, landing), 4) or near((moon, landing), 4, true).");

    /// <summary>Records hold languages as codes, so <c>language:de</c> asks for <c>ger</c>.</summary>
    public static Query.Phrase Phrase(Element? scope, IEnumerable<SearchWord> words)
    {
        SearchWord[] all = [.. words];
        return scope == Element.Language && all.All(word => word.Kind == WordKind.Exact)
            && Languages.Code(string.Join('-', all.Select(word => word.Text))) is { } code
            ? new Query.Phrase(scope, [new SearchWord(code)])
            : new Query.Phrase(scope, all);
    }

    /// <param name="index">Where the text stands in the query, for the error.</param>
    public static Query.Whole Whole(Element element, string text, int index) => HeadingKind.Of(element) is null
        ? throw new QueryException(
            LocalizableText.Of("a whole value can be asked for only in: {0}. Expected no '='.", string.Join(", ", HeadingKind.All.SelectMany(kind => kind.Elements))), index)
        : new Query.Whole(element, element == Element.Language ? Languages.Code(text) ?? text : text);

    /// <summary>The query for the records that a facet or list counts under this text.</summary>
    public static Query Heading(HeadingKind kind, string text) => Query.AnyOf(kind.Elements.Select(element => new Query.Whole(element, text)));

    /// <summary>What <c>*</c> asks for. An unreadable date counts as none.</summary>
    public static Query Present(Element? scope) => scope is null ? new Query.Everything() : scope.IsDate ? Date(scope, "*", 0) : new Query.Present(scope);

    /// <summary>The words of what was typed without a space, with its leading <c>$</c> and trailing <c>*</c> applied.</summary>
    public static List<SearchWord> WordsOfChunk(string chunk)
    {
        var words = new List<SearchWord>();
        var (kind, end) = (WordKind.Exact, 0);
        for (var scanner = new WordScanner(chunk); scanner.MoveNext(); end = scanner.End)
        {
            if (words.Count == 0 && scanner.Start > 0 && chunk[scanner.Start - 1] == '$')
            {
                kind = WordKind.Stem;
            }

            words.Add(new SearchWord(scanner.Current.ToString(), kind));
        }

        if (words.Count > 0 && chunk.AsSpan(end).StartsWith('*'))
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        return words;
    }

    /// <param name="index">Where the text stands in the query, for the error.</param>
    public static Query.Dated Date(Element element, string text, int index)
    {
        DateSpan Read(string part) => TypedDates.Parse(part.Trim()) ?? throw new QueryException(
            TypedDates.IsAmbiguous(part.Trim())
                ? LocalizableText.Of("'{0}' could have the day or the month first. Expected the year first, as in 2005-04-03.", part)
                : LocalizableText.Of("'{0}' is no date. Expected one such as 1969, 1969-07-21, 1960..1969 or >=1969-07.", CleanText.Excerpt(part)),
            index);

        // The neighbour of an open end is beyond every date, and must not wrap around.
        DayRange Before(DateSpan date) => new(long.MinValue, Math.Max(date.Days.First, long.MinValue + 1) - 1);
        DayRange After(DateSpan date) => new(Math.Min(date.Days.Last, long.MaxValue - 1) + 1, long.MaxValue);

        if (text == "*")
        {
            return new Query.Dated(element, DayRange.Always, text);
        }

        if (!text.Contains("/..", StringComparison.Ordinal) && !text.Contains("../", StringComparison.Ordinal) && text.Split("..") is [var from, var to] && text != "..")
        {
            var (start, end) = (from == "" ? null : Read(from), to == "" ? null : Read(to));
            var range = new DayRange(start?.Days.First ?? long.MinValue, end?.Days.Last ?? long.MaxValue);
            return range.First <= range.Last
                ? new Query.Dated(element, range, $"{start?.Text.Split('/')[0].TrimEnd('.')}..{end?.Text.Split('/')[^1].TrimEnd('.')}")
                : throw new QueryException(LocalizableText.Of("the range '{0}' ends before it starts. Expected the earlier date first.", text), index);
        }

        var relation = Relation().Match(text).Value;
        var span = Read(text[relation.Length..]);
        var days = relation switch
        {
            "<" => Before(span),
            ">" => After(span),
            "<=" => span.Days with { First = long.MinValue },
            ">=" => span.Days with { Last = long.MaxValue },
            _ => span.Days,
        };
        return new Query.Dated(element, days, relation + span.Text);
    }

    public static Query.About About(Token token, Element? scope) => token.Text.Trim().Trim([.. QueryLexer.Quotes]).Trim() is var text && new WordScanner(text).MoveNext()
        ? new Query.About(scope, text) { Index = token.Index }
        : throw new QueryException(LocalizableText.Of("expected a concept, as in about(drought)."), token.Index);

    public static Query.Like Like(Token token, Element? scope)
    {
        var number = Threshold().Match(token.Text);
        var text = CleanText.Of(token.Text[..^number.Length].Trim().Trim([.. QueryLexer.Quotes]));
        var threshold = number.Success ? Math.Round(double.Parse(number.Groups["number"].ValueSpan, CultureInfo.InvariantCulture), 6) : Query.Like.UsualThreshold;
        return new WordScanner(text).MoveNext() && threshold is > 0 and <= 1
            ? new Query.Like(scope, text, threshold)
            : throw new QueryException(LocalizableText.Of("expected a text and a likeness above 0 and up to 1, as in like(\"storm at sea\", 0.3)."), token.Index + "like(".Length + number.Index);
    }

    public static Query.Near Near(Token token, Element? scope)
    {
        var offset = token.Index + "near(".Length;
        var match = NearArguments().Match(token.Text);
        if (!match.Groups["words"].Success)
        {
            throw new QueryException(LocalizableText.Of("expected the words in parentheses of their own, {0}", NearExample), offset);
        }

        if (!match.Groups["distance"].Success || match.Length < token.Text.Length)
        {
            var expected = match.Groups["distance"].Success
                ? LocalizableText.Of("expected ')', or a comma and true or false, {0}", NearExample)
                : LocalizableText.Of("expected a comma and a number of words, {0}", NearExample);
            throw new QueryException(expected, offset + match.Length);
        }

        var words = new List<SearchWord>();
        var index = offset + match.Groups["words"].Index;
        foreach (var item in match.Groups["words"].Value.Split(','))
        {
            words.Add(WordsOfChunk(item.Trim()) is [var word] ? word : throw new QueryException(LocalizableText.Of("expected one word between the commas, {0}", NearExample), index));
            index += item.Length + 1;
        }

        var distance = int.TryParse(match.Groups["distance"].ValueSpan, CultureInfo.InvariantCulture, out var number) ? number : int.MaxValue;
        return words.Count is >= 2 and <= Limits.NearWords
            ? new Query.Near(scope, words, distance, match.Groups["ordered"].Success)
            : throw new QueryException(LocalizableText.Of("expected from 2 words up to the limit of {0}, {1}", Limits.NearWords, NearExample), offset);
    }

    [GeneratedRegex(@",\s*(?<number>-?([0-9]+(\.[0-9]*)?|\.[0-9]+))\s*$", RegexOptions.RightToLeft)]
    private static partial Regex Threshold();

    [GeneratedRegex("^(?:[<>]=?|=)?")]
    private static partial Regex Relation();

    [GeneratedRegex(@"^\s*(?:\((?<words>[^()]*)\)\s*(?:,\s*(?<distance>[0-9]+)\s*(?:,\s*(?:(?<ordered>true)|false)\s*)?)?)?", RegexOptions.IgnoreCase)]
    private static partial Regex NearArguments();
}
