using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>
/// How common a query's terms are in one catalogue, or in all the searched ones together. Scores that are made from the
/// same statistics can be compared. It is not changed once it has been filled.
/// </summary>
internal sealed class WordStatistics
{
    /// <summary>The statistics of a search without catalogues, in which all words count alike.</summary>
    public static WordStatistics None { get; } = new();

    public long Records { get; init; }

    /// <summary>For each term's key, an estimate of how many records have it.</summary>
    public Dictionary<string, double> RecordsByTerm { get; } = [];

    /// <summary>For the name of each searched element, and an empty one for whole records, how long they are.</summary>
    public Dictionary<string, TextLengths> LengthsByElement { get; } = [];

    /// <summary>The forms that nearly every record of the catalogue has in one element. A sum has none.</summary>
    public HashSet<UbiquitousWord> UbiquitousWords { get; } = [];

    /// <summary>Tells statistics apart that give other scores, so that a cache can.</summary>
    public string Key => field ??= FormattableString.Invariant($"{Records} {RecordsByTerm.Values.Sum()}");

    public static WordStatistics Sum(IReadOnlyCollection<WordStatistics> catalogues)
    {
        var sum = new WordStatistics { Records = catalogues.Sum(catalogue => catalogue.Records) };
        foreach (var (term, records) in catalogues.SelectMany(catalogue => catalogue.RecordsByTerm))
        {
            sum.RecordsByTerm[term] = sum.RecordsByTerm.GetValueOrDefault(term) + records;
        }

        foreach (var (element, lengths) in catalogues.SelectMany(catalogue => catalogue.LengthsByElement))
        {
            sum.LengthsByElement[element] = sum.LengthsByElement.GetValueOrDefault(element).Add(lengths);
        }

        return sum;
    }

    /// <summary>Returns an element's average length in words, or a whole record's for null, if that is known.</summary>
    public float? FindAverageLength(Element? element)
    {
        var lengths = LengthsByElement.GetValueOrDefault(element?.Name ?? "");
        return lengths.Words > 0 ? (float)lengths.Words / lengths.Texts : null;
    }
}
