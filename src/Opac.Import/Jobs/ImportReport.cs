using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>What an import did, or in a dry run would do.</summary>
internal sealed class ImportReport
{
    /// <summary>The elements that exchange between broadcast archives expects in every record.</summary>
    public static IReadOnlyList<Element> ExpectedElements { get; } =
    [
        Element.FromName("title"),
        Element.FromName("creator"),
        Element.FromName("publisher"),
        Element.FromName("contributor"),
        Element.FromName("date"),
        Element.FromName("type"),
        Element.FromName("format"),
        Element.FromName("identifier"),
        Element.FromName("language"),
        Element.FromName("rights"),
    ];

    public List<ImportedFile> Files { get; } = [];

    public ChangeCounts Counts { get; set; } = new();

    /// <summary>The number of rows that were rejected.</summary>
    public long RejectedCount { get; set; }

    /// <summary>The number of rows that have the identifier of an earlier row.</summary>
    public long RepeatedCount { get; set; }

    /// <summary>Why deletions were asked for but left out, as the end of a sentence.</summary>
    public string? ReasonNotToDelete { get; set; }

    /// <summary>
    /// Says which file is cut off or empty, as a sentence, if that has kept the import from deleting records or has
    /// made it hold the deletions.
    /// </summary>
    public string? Incompleteness { get; set; }

    /// <summary>
    /// The number of the catalogue's records in which an edit and the source disagree after the import.
    /// </summary>
    public long ConflictCount { get; set; }

    /// <summary>The number of the files' records that stay out, because a cataloguer has withdrawn them.</summary>
    public long WithdrawnCount { get; set; }

    /// <summary>
    /// Whether the files gave whole records by the whole mapping, and so are a sample of what it reads.
    /// </summary>
    public bool UsedWholeMapping { get; set; }

    /// <summary>
    /// The columns that the catalogue reads and a file lacks, so that the changed records are without them.
    /// </summary>
    public List<string> AbsentColumns { get; } = [];

    /// <summary>The number of deletions that were held for an administrator.</summary>
    public long HeldCount { get; set; }

    /// <summary>The number of the import's change set, or null if it changed nothing.</summary>
    public long? ChangeSet { get; set; }

    public Dictionary<string, long> WarningsByKind { get; } = [];

    /// <summary>For each element of <see cref="ExpectedElements"/>, how many of the imported records lack it.</summary>
    public long[] MissingCounts { get; } = new long[ExpectedElements.Count];

    /// <summary>The number of records that the files hold.</summary>
    public long RecordCount => Counts.Added + Counts.Changed + Counts.Unchanged;

    /// <summary>
    /// Finds the expected elements that a record lacks. A date that cannot be read counts as missing.
    /// </summary>
    /// <returns>
    /// A mask with one bit for each element of <see cref="ExpectedElements"/>, which is set if it is missing.
    /// </returns>
    public static int FindMissingElements(Record record)
    {
        var missing = (1 << ExpectedElements.Count) - 1;
        foreach (var field in record.Fields.Where(field => !field.Element.IsDate || field.Date is not null))
        {
            for (var index = 0; index < ExpectedElements.Count; index++)
            {
                if (ExpectedElements[index].Name == field.Element.BaseName)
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
        for (var index = 0; index < MissingCounts.Length; index++)
        {
            if ((mask & (1 << index)) != 0)
            {
                MissingCounts[index] += change;
            }
        }
    }
}
