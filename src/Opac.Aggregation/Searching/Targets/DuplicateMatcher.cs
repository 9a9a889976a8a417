using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Tells whether another archive's record describes the same programme as this one. Duplicates have the same
/// <see cref="KeyOf">key</see>, and also <see cref="AgreesWith">agree</see> in their other elements. Records that may
/// differ are kept apart, because showing a programme twice harms less than hiding another. Not thread-safe.
/// </summary>
internal sealed class DuplicateMatcher(Record record)
{
    /// <summary>The key of a record that is never merged with another.</summary>
    public const long NoKey = 0;

    // Shorter identifiers, such as "71", recur from archive to archive by chance.
    private const int MinDistinctiveIdentifierLength = 8;

    private const int SecondsPerMinute = 60;
    private const double FullOverlap = 1;
    private const int DescriptionRuleIndex = 0;

    private static readonly OverlapRule[] Rules =
    [
        new(Element.Description, MinOverlap: 0.8),
        new(Element.FromName("title.alternative"), MinOverlap: FullOverlap),
        new(Element.Series, MinOverlap: FullOverlap),
        new(Element.Creator, MinOverlap: 0.6),
        new(Element.FromName("contributor"), MinOverlap: 0.6),
    ];

    private readonly DateSpan? date = record.Date;

    private Record Record => record;

    /// <summary>The record's words for each of the <see cref="Rules"/>. They are collected on first use.</summary>
    private HashSet<string>[] WordsByRule => field ??= Array.ConvertAll(Rules, rule => CollectWords(rule.Element));

    /// <summary>
    /// Hashes the title with the day. For a record without an exact day, it hashes the title with the date and the
    /// identifier. A record without a title has <see cref="NoKey"/>.
    /// </summary>
    public static long KeyOf(Record record)
    {
        var title = WordRules.JoinPlainForms(record.Title);
        if (string.IsNullOrEmpty(title))
        {
            return NoKey;
        }

        var date = record.Date;
        var text = IsSingleDay(date)
            ? FormattableString.Invariant($"{title}\n{date.Days.First}")
            : $"{title}\n{date?.Text}\n{record.Identifier}";
        var hash = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

        // The lowest bit is set so that no hash equals NoKey.
        return hash | 1;
    }

    public bool HasSameFields(DuplicateMatcher other) => record.Fields.SequenceEqual(other.Record.Fields);

    /// <summary>Tells, for a record with the same key, whether nothing else sets the two apart.</summary>
    public bool AgreesWith(DuplicateMatcher other)
    {
        // A title with a vague date and a short identifier proves too little without the same description.
        var hasDistinctiveKey = IsSingleDay(date) || record.Identifier.Length >= MinDistinctiveIdentifierLength;
        if (!hasDistinctiveKey && OverlapWith(other, DescriptionRuleIndex) != FullOverlap)
        {
            return false;
        }

        if (StartsAtAnotherMinute(other))
        {
            return false;
        }

        return HasSameFields(other) || MeetsEveryRule(other);
    }

    private static bool IsSingleDay([NotNullWhen(true)] DateSpan? date) =>
        date is { Precision: >= DatePrecision.Day } && date.Days.First == date.Days.Last;

    private bool StartsAtAnotherMinute(DuplicateMatcher other)
    {
        if (date?.Precision != DatePrecision.Time || other.date?.Precision != DatePrecision.Time)
        {
            return false;
        }

        return date.SecondOfDay / SecondsPerMinute != other.date.SecondOfDay / SecondsPerMinute;
    }

    private bool MeetsEveryRule(DuplicateMatcher other)
    {
        for (var index = 0; index < Rules.Length; index++)
        {
            if (OverlapWith(other, index) is { } overlap && overlap < Rules[index].MinOverlap)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Compares the two records' words in the element of one rule.</summary>
    /// <returns>
    /// The share of the smaller set of words that the larger has too, or null if either record has no words there.
    /// It is 0 if the smaller set has a number that the larger lacks, as with two episodes of a series.
    /// </returns>
    private double? OverlapWith(DuplicateMatcher other, int ruleIndex)
    {
        var words = WordsByRule[ruleIndex];
        var otherWords = other.WordsByRule[ruleIndex];
        var smaller = words.Count <= otherWords.Count ? words : otherWords;
        var larger = words.Count <= otherWords.Count ? otherWords : words;
        if (smaller.Count == 0)
        {
            return null;
        }

        var hasDifferentNumber = smaller.Any(word => char.IsAsciiDigit(word[0]) && !larger.Contains(word));
        return hasDifferentNumber ? 0 : (double)smaller.Count(larger.Contains) / smaller.Count;
    }

    private HashSet<string> CollectWords(Element element)
    {
        var words = new HashSet<string>();
        foreach (var value in record.FieldsIn(element))
        {
            // Any two texts in Thai or kana share most of their letters, so whole runs are compared.
            var runs = WordRules.SplitIntoRuns(value.Text).Select(run => WordRules.JoinPlainForms(run));
            words.UnionWith(runs.Where(run => run != ""));
        }

        return words;
    }

    /// <summary>Where both records have the element, their words in it must overlap by at least that share.</summary>
    private readonly record struct OverlapRule(Element Element, double MinOverlap);
}
