using Opac.Access.Cataloguing;
using Opac.Access.Export;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Pages;

// This part names what belongs to a catalogue's history.
internal sealed partial class DisplayNames
{
    private const int MaxRecordNameLength = 100;
    private const int MaxSourceLength = 200;

    /// <summary>Names a record by its title, also one that is withdrawn, or else by its identifier.</summary>
    public static string NameRecord(string identifier, RecordLayers? layers)
    {
        var title = new Record(identifier, layers?.Fields ?? []).Title;
        return CleanText.Excerpt(title ?? identifier, MaxRecordNameLength);
    }

    public string Of(VersionKind kind) =>
        kind switch
        {
            VersionKind.Added => T["Record added"],
            VersionKind.Deleted => T["Record deleted"],
            VersionKind.Withdrawn => T["Record withdrawn"],
            _ => T["Record changed"],
        };

    /// <summary>Says what was done, and from what, such as "Import of radio.csv".</summary>
    public string DescribeAction(ChangeOrigin origin)
    {
        var source = CleanText.Excerpt(Secrets.Mask(origin.Source), MaxSourceLength);
        return origin.Kind switch
        {
            ChangeKind.Import => T["Import of {0}", source],
            ChangeKind.Harvest => T["Harvest of {0}", source],
            ChangeKind.Edit => T["Edit of {0}", source],
            _ => T["Undo of change set {0}", $"{origin.Undoes}"],
        };
    }

    public string DescribeAuthor(ChangeOrigin origin) => origin.Author ?? T["(unattended)"];

    /// <summary>Says when a version was made, by whom and from what.</summary>
    public string DescribeOrigin(RecordVersion version)
    {
        if (version.ChangeSet is not { } set)
        {
            return T["Before the history began"];
        }

        return string.Join(
            " · ",
            LocalDates.Format(set.MadeAt, T),
            DescribeAuthor(set.Origin),
            DescribeAction(set.Origin)
        );
    }

    public string DescribeConflicts(long count) =>
        T[
            "{0} record has an edit that conflicts with the source|{0} records have an edit that conflicts with the source",
            count
        ];

    public string Of(HistoryTask task) =>
        task.Kind switch
        {
            HistoryTaskKind.DeleteHeld => T["Deleting the held records"],
            HistoryTaskKind.KeepHeld => T["Keeping the held records"],
            _ => T["Undo of change set {0}", $"{task.Undoes}"],
        };
}
