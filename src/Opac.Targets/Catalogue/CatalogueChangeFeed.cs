using NodaTime;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>A catalogue's change log as alerts follow it. Its failures are worded for an administrator.</summary>
internal sealed class CatalogueChangeFeed(CatalogueStorage storage, CatalogueInspector inspector, IClock clock)
    : IChangeFeed
{
    public string Mark => Read(changeLog => changeLog.Head.ToString());

    public long? ChangeNumberAt(string mark)
    {
        if (LogMark.TryParse(mark) is not { } logMark)
        {
            return null;
        }

        return Read(changeLog => changeLog.ContainsMark(logMark)) ? logMark.Number : null;
    }

    public long ChangeNumberBefore(Instant time)
    {
        try
        {
            RequireSoundStore();
            using var changeLog = storage.OpenDatedLog(clock.GetCurrentInstant());
            return changeLog.FindLastNumberBefore(time);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw storage.ExplainFailure(exception);
        }
    }

    public IReadOnlyList<RecordChange> ReadChangesAfter(long number, long last) =>
        Read(changeLog => ReadBatch(changeLog, number, last));

    private static List<RecordChange> ReadBatch(ChangeLog changeLog, long after, long last)
    {
        var changes = changeLog.ReadChangesAfter(after).TakeWhile(change => change.Number <= last);
        var batch = changes.InBatches(change => change.BodyLength).FirstOrDefault() ?? [];
        var returns = batch.Count == 0 ? [] : changeLog.FindReturns(batch[0].Number, batch[^1].Number);
        return batch.ConvertAll(change => ToRecordChange(change) with { IsReturn = returns.Contains(change.Number) });
    }

    private static RecordChange ToRecordChange(Change change) =>
        new(change.Number, change.ArrivalNumber, change.Identifier, change.Record);

    /// <summary>
    /// A lost store would pass for a new history, whose records are all news once it is restored. A left-over one would
    /// have another archive's records mailed.
    /// </summary>
    private void RequireSoundStore()
    {
        if (inspector.InspectAtHead() is { IsBroken: true } condition)
        {
            throw condition.ToAdministratorFailure();
        }
    }

    private T Read<T>(Func<ChangeLog, T> read)
    {
        try
        {
            RequireSoundStore();
            return storage.ReadLog(read);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw storage.ExplainFailure(exception);
        }
    }
}
