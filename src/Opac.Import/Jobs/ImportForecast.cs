using Opac.Aggregation.Records;

namespace Opac.Import.Jobs;

/// <summary>What the import of one file would do to a catalogue's records.</summary>
internal sealed record ImportForecast
{
    /// <summary>The number of rows that the figures cover.</summary>
    public int RowCount { get; set; }

    /// <summary>Whether the file goes on after those rows, so that the figures cover only its start.</summary>
    public bool IsPartial { get; set; }

    public long Added { get; set; }

    public long Changed { get; set; }

    public long Unchanged { get; set; }

    public long Rejected { get; set; }

    /// <summary>
    /// The records that replacing would delete if no guard stopped it. If partial, it is at most so many.
    /// </summary>
    public long Deletable { get; set; }

    /// <summary>The number of stored records that would be left with fewer values in some element.</summary>
    public long RecordsLosingValues { get; set; }

    /// <summary>How many values of each element would go without another in their place.</summary>
    public Dictionary<Element, long> RemovedValuesByElement { get; } = [];

    public long RemovedValues => RemovedValuesByElement.Values.Sum();

    /// <inheritdoc cref="RowScreen.Incompleteness"/>
    public string? Incompleteness { get; set; }

    /// <summary>Whether rejected rows or a rival sheet would keep the import from deleting.</summary>
    public bool HasOtherReasonNotToDelete { get; set; }
}
