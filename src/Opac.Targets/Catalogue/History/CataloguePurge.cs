using Dapper;
using NodaTime;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>Deletes a catalogue's records for good, with their edits and their history.</summary>
internal static class CataloguePurge
{
    private static readonly ChangeOrigin Origin = new(ChangeKind.Import, Author: null, Source: "");

    /// <summary>Leaves only the records' identifiers in the change log, so that harvesters learn of the deletions.</summary>
    public static void Run(LocalCatalogue catalogue)
    {
        DeleteRecords(catalogue);
        DropHistory(catalogue);
    }

    private static void DeleteRecords(LocalCatalogue catalogue)
    {
        using var update = catalogue.BeginUpdate(waiting: () => { }, CancellationToken.None);

        // Without their edits, hand-made records go like any other.
        update.Writer.Versions.Connection.Execute("DELETE FROM edits; DELETE FROM listed_records");
        var source = SourceWriter.Open(update.Writer.Versions);
        update.DeleteOrHold(source, new Deletions { OfAllOthers = true }, Origin, CancellationToken.None);
        update.Writer.SetSample(null);
        update.Commit(Origin, progress: null, CancellationToken.None);
    }

    private static void DropHistory(LocalCatalogue catalogue)
    {
        using var update = catalogue.BeginUpdate(waiting: () => { }, CancellationToken.None);
        new HistoryExpiry(update.Writer.Versions.Connection, Duration.Zero).DropAll();
        update.Commit(Origin, progress: null, CancellationToken.None);
    }
}
