using Opac.Aggregation.Text;

namespace Opac.Import.Jobs;

/// <summary>The sentences about cataloguers' edits that every kind of import reports alike.</summary>
internal static class EditSummary
{
    public static LocalizableText OfConflicts(long count) =>
        LocalizableText.Of("{0} record has a conflict with an edit.|{0} records have a conflict with an edit.", count);

    public static LocalizableText OfWithdrawnRecords(long count) =>
        LocalizableText.Of("{0} record is left out as withdrawn.|{0} records are left out as withdrawn.", count);

    /// <summary>Lists, in English, those of the sentences that hold for an import.</summary>
    public static IEnumerable<string> DescribeEdits(ImportReport report)
    {
        if (report.ConflictCount > 0)
        {
            yield return OfConflicts(report.ConflictCount).ToString();
        }

        if (report.WithdrawnCount > 0)
        {
            yield return OfWithdrawnRecords(report.WithdrawnCount).ToString();
        }
    }
}
