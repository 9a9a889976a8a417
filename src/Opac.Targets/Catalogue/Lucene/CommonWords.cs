using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// A catalogue's commonest word forms. Where two stand side by side, the index has the pair as a term, since comparing their positions takes far longer.
/// They are chosen from the first records that an index gets, and kept with it. Immutable.
/// </summary>
/// <param name="text">As <see cref="ToString"/> gives it.</param>
internal sealed class CommonWords(string text)
{
    // Their numbers fit a byte. More would make imports pay for pairs that are quick to find anyway.
    private const int Most = 200, RecordsSampled = 3000, FewestRecords = 100;

    private readonly string[] forms = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A pair's term is the two indexes into this list, a byte each.</summary>
    public IReadOnlyList<string> Forms => forms;

    public static CommonWords Among(IEnumerable<Record> records)
    {
        var texts = records.Take(RecordsSampled).Select(record => record.Fields.Where(field => field.Element.BaseName is "title" or "description" or "subject"))
            .Select(fields => string.Concat(string.Join(' ', fields.Select(field => field.Text)).Take(5000))).ToList();
        var counts = texts.SelectMany(text => WordRules.Split(text)).SelectMany(word => WordRules.Forms(word)).CountBy(form => form);
        return new(texts.Count < FewestRecords ? "" : string.Join(' ', counts.OrderByDescending(form => form.Value).Take(Most).Select(form => form.Key)));
    }

    /// <summary>Null unless both are common.</summary>
    public BytesRef? PairOf(string first, string second) =>
        (Array.IndexOf(forms, first), Array.IndexOf(forms, second)) is ( >= 0 and var one, >= 0 and var other) ? new BytesRef([(byte)one, (byte)other]) : null;

    public override string ToString() => text;
}
