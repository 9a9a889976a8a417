using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// A catalogue's commonest word forms. Where two of them stand side by side, the index has the pair as a term, since
/// comparing their positions takes far longer. They are chosen from the first records that an index gets, and kept
/// with it. An instance is immutable.
/// </summary>
/// <param name="text">The forms with spaces between them, as <see cref="ToString"/> returns them.</param>
internal sealed class CommonWords(string text)
{
    // A form's number has to fit a byte. More forms would make imports pay for pairs that are quick to find anyway.
    private const int MaxForms = 200;

    private const int MinSampledRecords = 100;
    private const int MaxSampledRecords = 3000;
    private const int MaxSampledTextLength = 5000;

    private readonly string[] forms = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The forms. A pair's term is their two indexes into this list, a byte each.</summary>
    public IReadOnlyList<string> Forms => forms;

    /// <summary>Chooses the commonest forms of the first records, or none if those are too few to tell.</summary>
    public static CommonWords ChooseFrom(IEnumerable<Record> records)
    {
        var texts = records.Take(MaxSampledRecords).Select(SampleText).ToList();
        if (texts.Count < MinSampledRecords)
        {
            return new CommonWords("");
        }

        var words = texts.SelectMany(sample => WordRules.Split(sample));
        var countsByForm = words.SelectMany(word => WordRules.GetForms(word)).CountBy(form => form);
        var commonest = countsByForm.OrderByDescending(entry => entry.Value).Take(MaxForms).Select(entry => entry.Key);
        return new CommonWords(string.Join(' ', commonest));
    }

    /// <summary>Returns the term of two forms that stand side by side, or null unless both are common.</summary>
    public BytesRef? FindPairTerm(string first, string second)
    {
        var firstIndex = Array.IndexOf(forms, first);
        var secondIndex = Array.IndexOf(forms, second);
        if (firstIndex < 0 || secondIndex < 0)
        {
            return null;
        }

        return new BytesRef([(byte)firstIndex, (byte)secondIndex]);
    }

    public override string ToString() => text;

    private static string SampleText(Record record)
    {
        var fields = record.Fields.Where(field => field.Element.BaseName is "title" or "description" or "subject");
        var sample = string.Join(' ', fields.Select(field => field.Text));
        return sample[..Math.Min(sample.Length, MaxSampledTextLength)];
    }
}
