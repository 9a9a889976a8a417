using System.Text;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Finds the <see cref="QueryBound"/> of a query's leaves, for one archive.</summary>
/// <param name="language">The archive's language, which decides what a stem is.</param>
/// <param name="askedForms">What the words in all their forms are taken to mean.</param>
internal sealed class LeafBounds(
    Capabilities capabilities,
    IReadOnlyList<FieldRule> mapping,
    string language,
    AskedForms askedForms
)
{
    // A shorter prefix would fetch most of an archive.
    private const int MinStemPrefixLength = 2;

    /// <summary>1 January 0001, in days since 1 January 1970.</summary>
    private const long FirstDayOfYearOne = -719_162;

    public QueryBound BoundOf(Query leaf) =>
        leaf switch
        {
            Query.Everything => new QueryBound(leaf, IsExact: true),
            Query.Textual words => BoundOfWords(words),
            Query.Whole whole => BoundOfWords(whole.Widened) with { IsExact = false },
            Query.Dated dated => BoundOfDates(dated),
            _ => QueryBound.None,
        };

    /// <summary>Lists the ways in which an archive may spell a word, such as "Köln" and "koeln".</summary>
    private static List<string> SpellingsOf(string word)
    {
        if (Ascii.IsValid(word))
        {
            return [word];
        }

        var composed = word.Normalize();
        var forms = Array.ConvertAll(WordRules.GetForms(word), form => form.Normalize());
        return [composed, composed.ToLowerInvariant(), .. forms, .. ArabicSpellings.ListVariants(forms[0])];
    }

    /// <summary>Lowers only ASCII letters, because an archive may tell the cases of other letters apart.</summary>
    private static string ToAsciiLower(string text) =>
        string.Concat(text.Select(letter => char.IsAscii(letter) ? char.ToLowerInvariant(letter) : letter));

    /// <summary>Writes half-width kana at full width, and full-width letters and digits in ASCII.</summary>
    private static string ToUsualWidths(string text)
    {
        var hasUnusualWidths = text.AsSpan().ContainsAnyInRange('\uFF00', '\uFFEF');
        if (!hasUnusualWidths)
        {
            return text.Normalize();
        }

        // Unicode decomposes a voicing mark that stands on its own into a space and the combining mark.
        return text.Normalize(NormalizationForm.FormKC).Replace(" ", "").Normalize();
    }

    private static string CommonPrefix(string left, string right) => left[..left.AsSpan().CommonPrefixLength(right)];

    private static int ClampedYearOf(long day) =>
        Edtf.ToLocalDate(Math.Clamp(day, FirstDayOfYearOne, YearRange.LastDayOfMaxYear)).Year;

    /// <summary>Widens the days to whole years, which is all that an archive's date index takes.</summary>
    private QueryBound BoundOfDates(Query.Dated leaf)
    {
        if (FindIndex(leaf.Element) is not { } index)
        {
            return QueryBound.None;
        }

        var firstYear = ClampedYearOf(leaf.Days.First);
        var lastYear = ClampedYearOf(leaf.Days.Last);
        var years = FormattableString.Invariant($"{firstYear:0000}..{lastYear:0000}");
        return new QueryBound(new Query.Dated(index, leaf.Days, years), IsExact: false);
    }

    private QueryBound BoundOfWords(Query.Textual leaf)
    {
        if (leaf.Element is not null && !CanSearch(leaf.Element))
        {
            return QueryBound.None;
        }

        // Without an index, the archive searches whole records.
        var index = leaf.Element is null ? null : FindIndex(leaf.Element);
        if (leaf.Words.Any(word => Scripts.IsUnspaced(word.Text)))
        {
            return BoundOfUnspacedWords(leaf, index);
        }

        var isIndexExact = index == leaf.Element && (index is null || capabilities.Indexes[index] == Support.Exact);
        var findsWordsExactly = isIndexExact && capabilities.WordSupport == Support.Exact;
        if (CanSendAsPhrase(leaf))
        {
            var findsPhraseExactly = findsWordsExactly && capabilities.PhraseSupport == Support.Exact;
            return new QueryBound(new Query.Phrase(index, leaf.Words), findsPhraseExactly);
        }

        // Several words that are joined by AND also find the records that have them far apart.
        var wordBounds = leaf.Words.Select(word => BoundOfWord(word, index)).ToList();
        var isExact = findsWordsExactly && wordBounds.Count == 1 && wordBounds[0].IsExact;
        return new QueryBound(QueryAlgebra.And(wordBounds.Select(bound => bound.Query)), isExact);
    }

    /// <summary>
    /// Sends text in an unspaced script as it is written. Nobody knows where the archive cuts such text into words, so
    /// it may find too much, and the <see cref="Planner"/> declares that it may find too little.
    /// </summary>
    private QueryBound BoundOfUnspacedWords(Query.Textual leaf, Element? index)
    {
        // The letters of a near(…) need not stand together, and few archives find a letter on its own.
        var runs =
            leaf is Query.Phrase ? WordRuns.Join(leaf.Words) : leaf.Words.Where(word => !Scripts.IsUnspaced(word.Text));
        return new QueryBound(QueryAlgebra.And(runs.Select(run => BoundOfRun(run, index).Query)), IsExact: false);
    }

    private QueryBound BoundOfRun(SearchWord run, Element? index)
    {
        if (!Scripts.HasUnspaced(run.Text))
        {
            return BoundOfWord(run, index);
        }

        var kind = run.Kind == WordKind.Prefix && capabilities.HasPrefixes ? WordKind.Prefix : WordKind.Exact;
        string[] spellings = [run.Text.Normalize(), ToUsualWidths(run.Text)];
        return BoundOfSpellings(spellings, kind, index) with { IsExact = false };
    }

    /// <summary>Finds the archive's index for an element, or else that for the element without its qualifier.</summary>
    private Element? FindIndex(Element element)
    {
        if (capabilities.Indexes.ContainsKey(element))
        {
            return element;
        }

        var baseElement = Element.FromName(element.BaseName);
        return capabilities.Indexes.ContainsKey(baseElement) ? baseElement : null;
    }

    /// <summary>Tells whether the archive finds every record that has some word in that element.</summary>
    private bool CanSearch(Element element) =>
        !HasWordsAddedByMapping(element)
        && (FindIndex(element) is not null || capabilities.KeywordSearchCovers(element));

    /// <summary>Tells whether Opac puts words into an element that the archive does not know of.</summary>
    private bool HasWordsAddedByMapping(Element element)
    {
        var isUnindexedLanguage = element == Element.Language && !capabilities.Indexes.ContainsKey(element);
        return isUnindexedLanguage || mapping.Any(rule => element.Covers(rule.To) && rule.AddsWords);
    }

    private bool CanSendAsPhrase(Query.Textual leaf) =>
        leaf is Query.Phrase { Words.Count: > 1 }
        && capabilities.PhraseSupport != Support.None
        && leaf.Words.All(CanSendInPhrase);

    private bool CanSendInPhrase(SearchWord word) =>
        word.Kind == WordKind.Exact && SpellingsOf(word.Text).Count == 1 && capabilities.CanSend(word.Text);

    private QueryBound BoundOfWord(SearchWord word, Element? index)
    {
        if (word.Kind == WordKind.Pattern)
        {
            return BoundOfPattern(word, index);
        }

        if (word.Kind == WordKind.Forms)
        {
            return BoundOfSpellings(ListAskedSpellings(word), WordKind.Exact, index);
        }

        // A stem is sent as a prefix, which finds unrelated words too.
        var isStem = word.Kind == WordKind.Stem;
        var kind = isStem ? WordKind.Prefix : word.Kind;
        var forms = isStem ? PrefixesOfStem(word) : SpellingsOf(word.Text);
        if (kind == WordKind.Prefix && !capabilities.HasPrefixes)
        {
            return QueryBound.None;
        }

        var bound = BoundOfSpellings(forms, kind, index);
        return isStem ? bound with { IsExact = false } : bound;
    }

    /// <summary>Sends what stands before the first wildcard as a prefix.</summary>
    private QueryBound BoundOfPattern(SearchWord pattern, Element? index)
    {
        var beginning = Wildcards.BeginningOf(pattern.Text);
        if (beginning == "")
        {
            return QueryBound.None;
        }

        return BoundOfWord(new SearchWord(beginning, WordKind.Prefix), index) with
        {
            IsExact = false,
        };
    }

    // Only the typed word has yet to be spelled in its several ways.
    private IEnumerable<string> ListAskedSpellings(SearchWord word) =>
        askedForms.TextsFor(word).SelectMany(text => text == word.Text ? SpellingsOf(text) : [text]);

    /// <param name="forms">Words, or phrases with a space between their words.</param>
    private QueryBound BoundOfSpellings(IEnumerable<string> forms, WordKind kind, Element? index)
    {
        // Some archives tell "Köln" from "Koeln", so every form is sent where OR makes that cost no further request.
        var maxForms = capabilities.HasOr ? int.MaxValue : 1;
        var sendableForms = forms.Where(capabilities.CanSend).DistinctBy(ToAsciiLower).Take(maxForms).ToList();
        if (sendableForms.Count == 0)
        {
            return QueryBound.None;
        }

        return new QueryBound(QueryAlgebra.Or(sendableForms.Select(ToPhrase)), IsExact: true);

        Query ToPhrase(string form) =>
            new Query.Phrase(index, [.. form.Split(' ').Select(text => new SearchWord(text, kind))]);
    }

    /// <summary>Lists prefixes that together find every word with that stem, or none if they are too short.</summary>
    private List<string> PrefixesOfStem(SearchWord word)
    {
        var prefixes = new WordPattern(word, language).Beginnings;
        var commonPrefix = prefixes.Aggregate(CommonPrefix);
        if (commonPrefix.Length < MinStemPrefixLength)
        {
            return [];
        }

        if (!capabilities.HasOr)
        {
            return [commonPrefix];
        }

        var prefixAsTyped = word.Text[..Math.Min(commonPrefix.Length, word.Text.Length)];
        return [.. prefixes, prefixAsTyped];
    }
}
