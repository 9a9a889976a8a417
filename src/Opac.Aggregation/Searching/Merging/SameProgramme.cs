using System.IO.Hashing;
using System.Runtime.InteropServices;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>Whether two archives' records describe one programme. In doubt they do not: showing one twice harms less than hiding another.</summary>
internal static class SameProgramme
{
    // Shorter identifiers, such as "71", recur from archive to archive by chance.
    private const int TellingIdentifier = 8;

    private static readonly Element Description = Element.Named("description"), Subtitle = Element.Named("title.alternative"), Series = Element.Named("relation.isPartOf");
    private static readonly Element[] People = [Element.Named("creator"), Element.Named("contributor")];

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

    /// <summary>For two records with the same key: whether nothing else tells them apart.</summary>
    public static bool Agree(Record one, Record other)
    {
        bool Share(Element element, double part) => Overlap(one.In(element), other.In(element)) is not { } overlap || overlap >= part;

        var (date, otherDate) = (one.Date, other.Date);
        var isTimed = date?.Precision == DatePrecision.Time && otherDate?.Precision == DatePrecision.Time;
        return (IsDay(date) || one.Identifier.Length >= TellingIdentifier || Overlap(one.In(Description), other.In(Description)) == 1)
            && (!isTimed || date!.SecondOfDay / 60 == otherDate!.SecondOfDay / 60)
            && Share(Subtitle, 1) && Share(Series, 1) && Share(Description, 0.8) && People.All(element => Share(element, 0.6));
    }

    private static bool IsDay(DateSpan? date) => date is { Precision: >= DatePrecision.Day } && date.Days.First == date.Days.Last;

    // The part of the shorter side's words that the other has too; null when a side has none, and 0 when their numbers differ.
    private static double? Overlap(IEnumerable<Field> one, IEnumerable<Field> other)
    {
        static HashSet<string> Words(IEnumerable<Field> fields) => [.. fields.SelectMany(field => WordRules.Plain(field.Text).Split(' ', StringSplitOptions.RemoveEmptyEntries))];

        var (left, right) = (Words(one), Words(other));
        var (shorter, longer) = left.Count <= right.Count ? (left, right) : (right, left);
        return shorter.Count == 0 ? null
            : shorter.Any(word => char.IsAsciiDigit(word[0]) && !longer.Contains(word)) ? 0
            : (double)shorter.Count(longer.Contains) / shorter.Count;
    }
}
