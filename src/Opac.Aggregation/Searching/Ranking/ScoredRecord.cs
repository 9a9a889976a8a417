using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>A record while it is scored, whose words are counted only once.</summary>
internal sealed class ScoredRecord(Record record)
{
    private int? wholeLength;

    public Record Record => record;

    /// <summary>
    /// Measures an element without its qualified forms, or for null the whole record with each element by its weight.
    /// As in an index, a length is the number of words and of the boundaries between values.
    /// </summary>
    public int LengthOf(Element? element)
    {
        if (element is not null)
        {
            return Math.Max(1, record.Fields.Where(field => field.Element == element).Sum(CountPositions) - 1);
        }

        wholeLength ??= record.Fields.Sum(field => Bm25.WeightOf(field.Element) * CountPositions(field)) - 1;
        return wholeLength.Value;
    }

    private static int CountPositions(Field field)
    {
        var positions = 1;
        var scanner = new WordScanner(field.Text);
        while (scanner.MoveNext())
        {
            positions++;
        }

        return positions;
    }
}
