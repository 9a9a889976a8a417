using System.IO.Hashing;
using System.Runtime.InteropServices;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Tells whether another archive's record describes the same programme as this one.
/// In doubt it does not: showing one twice harms less than hiding another. Not thread-safe.
/// </summary>
internal sealed class DuplicateMatcher(Record record)
{
    // Shorter identifiers, such as "71", recur from archive to archive by chance.
    private const int TellingIdentifier = 8;

    // Where both records have the element, this part of the shorter one's words must be in the other.
    private static readonly (Element Element, double Part)[] Agreements =
    [
        (Element.Description, 0.8), (Element.Named("title.alternative"), 1), (Element.Series, 1),
        (Element.Creator, 0.6), (Element.Named("contributor"), 0.6),
    ];

    private readonly DateSpan? date = record.Date;

    private Record Record => record;

    private HashSet<string>[] Words => field ??= Array.ConvertAll(Agreements, agreement =>
        record.In(agreement.Element).SelectMany(value => WordRules.Plain(value.Text).Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToHashSet());

    /// <summary>The title with the day; or, for a record without an exact day, with its date and identifier.</summary>
    public static long KeyOf(Record record)
    {
        if (WordRules.Plain(record.Title) is not { Length: > 0 } title)
        {
            return 0;
        }

        var date = record.Date;
        var key = IsDay(date) ? FormattableString.Invariant($"{title}\n{date!.Days.First}") : $"{title}\n{date?.Text}\n{record.Identifier}";
        return (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(key.AsSpan())) | 1;
    }

    public bool HasSameFields(DuplicateMatcher other) => record.Fields.SequenceEqual(other.Record.Fields);

    /// <summary>For a record with the same key: whether nothing else tells the two apart.</summary>
    public bool AgreesWith(DuplicateMatcher other)
    {
        var isTimed = date?.Precision == DatePrecision.Time && other.date?.Precision == DatePrecision.Time;
        return (IsDay(date) || record.Identifier.Length >= TellingIdentifier || Overlap(Words[0], other.Words[0]) == 1)
            && (!isTimed || date!.SecondOfDay / 60 == other.date!.SecondOfDay / 60)
            && (HasSameFields(other) || Agreements.Index().All(one => !(Overlap(Words[one.Index], other.Words[one.Index]) < one.Item.Part)));
    }

    private static bool IsDay(DateSpan? date) => date is { Precision: >= DatePrecision.Day } && date.Days.First == date.Days.Last;

    // The part of the shorter side's words that the other has too; null when a side has none, and 0 when their numbers differ.
    private static double? Overlap(HashSet<string> left, HashSet<string> right)
    {
        var (shorter, longer) = left.Count <= right.Count ? (left, right) : (right, left);
        return shorter.Count == 0 ? null
            : shorter.Any(word => char.IsAsciiDigit(word[0]) && !longer.Contains(word)) ? 0
            : (double)shorter.Count(longer.Contains) / shorter.Count;
    }
}
