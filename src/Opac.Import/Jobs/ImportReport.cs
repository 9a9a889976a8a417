using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>What an import did, or in a dry run would do.</summary>
internal sealed class ImportReport
{
    /// <summary>The elements that exchange between broadcast archives expects in every record.</summary>
    public static IReadOnlyList<Element> Expected { get; } =
        [.. "title creator publisher contributor date type format identifier language rights".Split(' ').Select(Element.Named)];

    /// <summary>Each file, with what was detected in it.</summary>
    public List<(string Path, string Description)> Files { get; } = [];

    public ChangeCounts Counts { get; set; } = new();

    public long Rejected { get; set; }

    /// <summary>Rows with the identifier of an earlier row.</summary>
    public long Repeated { get; set; }

    /// <summary>Why deletions were asked for and left out, as the end of a sentence.</summary>
    public string? DeletionsWithheld { get; set; }

    public Dictionary<string, long> WarningsByKind { get; } = [];

    /// <summary>For each of <see cref="Expected"/>, how many of the imported records lack it.</summary>
    public long[] Lacking { get; } = new long[Expected.Count];

    public long Records => Counts.Added + Counts.Changed + Counts.Unchanged;

    /// <summary>A bit for each of <see cref="Expected"/> that the record lacks. An unreadable date counts as none.</summary>
    public static int GapsOf(Record record)
    {
        var gaps = (1 << Expected.Count) - 1;
        foreach (var field in record.Fields.Where(field => !field.Element.IsDate || field.Date is not null))
        {
            for (var index = 0; index < Expected.Count; index++)
            {
                gaps &= Expected[index].Name == field.Element.BaseName ? ~(1 << index) : -1;
            }
        }

        return gaps;
    }

    public void CountGaps(int gaps, int records)
    {
        for (var index = 0; index < Lacking.Length; index++)
        {
            Lacking[index] += ((gaps >> index) & 1) * records;
        }
    }
}
