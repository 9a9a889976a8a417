using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>What an import did, or in a dry run would do.</summary>
internal sealed class ImportReport
{
    /// <summary>The elements that exchange between broadcast archives expects in every record.</summary>
    public static IReadOnlyList<Element> Expected { get; } =
    [
        Element.Named("title"),
        Element.Named("creator"),
        Element.Named("publisher"),
        Element.Named("contributor"),
        Element.Named("date"),
        Element.Named("type"),
        Element.Named("format"),
        Element.Named("identifier"),
        Element.Named("language"),
        Element.Named("rights"),
    ];

    public List<ImportedFile> Files { get; } = [];

    public ChangeCounts Counts { get; set; } = new();

    /// <summary>The number of rows that were rejected.</summary>
    public long Rejected { get; set; }

    /// <summary>The number of rows that have the identifier of an earlier row.</summary>
    public long Repeated { get; set; }

    /// <summary>Why deletions were asked for but left out, as the end of a sentence.</summary>
    public string? DeletionsWithheld { get; set; }

    public Dictionary<string, long> WarningsByKind { get; } = [];

    /// <summary>For each element of <see cref="Expected"/>, how many of the imported records lack it.</summary>
    public long[] Lacking { get; } = new long[Expected.Count];

    /// <summary>The number of records that the files hold.</summary>
    public long Records => Counts.Added + Counts.Changed + Counts.Unchanged;

    /// <summary>
    /// Finds the expected elements that a record lacks. A date that cannot be read counts as missing.
    /// </summary>
    /// <returns>
    /// A mask with one bit for each element of <see cref="Expected"/>, which is set if it is missing.
    /// </returns>
    public static int FindMissingElements(Record record)
    {
        var missing = (1 << Expected.Count) - 1;
        foreach (var field in record.Fields.Where(field => !field.Element.IsDate || field.Date is not null))
        {
            for (var index = 0; index < Expected.Count; index++)
            {
                if (Expected[index].Name == field.Element.BaseName)
                {
                    missing &= ~(1 << index);
                }
            }
        }

        return missing;
    }

    /// <summary>Counts what one imported record lacks, given as a mask of <see cref="FindMissingElements"/>.</summary>
    public void AddMissingElements(int mask) => CountMissingElements(mask, change: 1);

    /// <summary>Takes back what was counted for a record that a later row has replaced.</summary>
    public void SubtractMissingElements(int mask) => CountMissingElements(mask, change: -1);

    private void CountMissingElements(int mask, int change)
    {
        for (var index = 0; index < Lacking.Length; index++)
        {
            if ((mask & (1 << index)) != 0)
            {
                Lacking[index] += change;
            }
        }
    }
}
