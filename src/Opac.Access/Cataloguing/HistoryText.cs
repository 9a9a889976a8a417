using Opac.Aggregation.Text;

namespace Opac.Access.Cataloguing;

/// <summary>The sentences about a catalogue's history that the log and the commands share.</summary>
internal static class HistoryText
{
    public static string DescribeHold(long count, string catalogueId) =>
        $"The deletion of {Plural.Of(count, "record")} from '{catalogueId}' is held, in case its source is broken. "
        + $"Decide in the console, or run: opac held {catalogueId}";

    public static string AdviseUndo(long changeSet, string catalogueId) =>
        FormattableString.Invariant(
            $"This is change set {changeSet}. To take it back, run: opac undo {catalogueId} {changeSet}"
        );
}
