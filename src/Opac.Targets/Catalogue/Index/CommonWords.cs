using System.Text;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Index;

/// <summary>
/// A catalogue's commonest word forms. Where two stand side by side, the index has the pair as a term, since comparing their positions would take
/// a hundred times as long. They are chosen from the first records that an index gets, and kept with it. Immutable.
/// </summary>
internal sealed class CommonWords
{
    // Their numbers fit a byte. More would make imports pay for pairs that are quick to find anyway.
    private const int Most = 200, RecordsSampled = 3000, FewestRecords = 100;

    private readonly Dictionary<string, int> numbers;
    private readonly (byte[] Form, int Number)[] slots = new (byte[], int)[2048];

    /// <param name="text">As <see cref="ToString"/> gives it.</param>
    public CommonWords(string text)
    {
        numbers = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Index().ToDictionary(form => form.Item, form => form.Index);
        foreach (var (form, number) in numbers)
        {
            var bytes = Encoding.UTF8.GetBytes(form);
            slots[SlotOf(bytes)] = (bytes, number);
        }
    }

    public static CommonWords Among(IEnumerable<Record> records) => new(records.Take(RecordsSampled).ToList() is { Count: >= FewestRecords } sample
        ? string.Join(' ', sample.SelectMany(record => record.Fields).Where(field => field.Element.BaseName is "title" or "description" or "subject").SelectMany(field => WordRules.Split(field.Text))
            .SelectMany(word => WordRules.Forms(word)).CountBy(form => form).OrderByDescending(form => form.Value).Take(Most).Select(form => form.Key))
        : "");

    /// <summary>-1 for another form.</summary>
    public int NumberOf(ReadOnlySpan<byte> form) => slots[SlotOf(form)] is ({ }, var number) ? number : -1;

    /// <summary>Null unless both are common.</summary>
    public BytesRef? PairOf(string first, string second) =>
        numbers.TryGetValue(first, out var one) && numbers.TryGetValue(second, out var other) ? new BytesRef([(byte)one, (byte)other]) : null;

    public override string ToString() => string.Join(' ', numbers.OrderBy(form => form.Value).Select(form => form.Key));

    // This runs for every word of an import, on its bytes.
    private int SlotOf(ReadOnlySpan<byte> form)
    {
        var hash = 0;
        foreach (var letter in form)
        {
            hash = (hash * 31) + letter;
        }

        while (slots[hash &= slots.Length - 1].Form is { } taken && !form.SequenceEqual(taken))
        {
            hash++;
        }

        return hash;
    }
}
