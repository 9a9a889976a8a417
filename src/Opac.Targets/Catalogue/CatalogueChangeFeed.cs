using NodaTime;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>A catalogue's change log as alerts follow it. Its failures are worded for an administrator.</summary>
internal sealed class CatalogueChangeFeed(CatalogueFiles files, IClock clock) : IChangeFeed
{
    public string Mark => Read(log => log.Head.ToString());

    public long? ChangeNumberAt(string mark)
    {
        if (LogMark.TryParse(mark) is not { } logMark)
        {
            return null;
        }

        return Read(log => log.HasPassed(logMark)) ? logMark.Number : null;
    }

    public long ChangeNumberBefore(Instant time)
    {
        try
        {
            using var log = files.OpenDatedLog(clock.GetCurrentInstant());
            return log.FindLastNumberBefore(time);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw files.ExplainFailure(exception);
        }
    }

    public IReadOnlyList<RecordChange> ReadChangesAfter(long number, long last) =>
        Read(log => ReadBatch(log, number, last));

    private static List<RecordChange> ReadBatch(ChangeLog log, long after, long last)
    {
        var changes = log.ReadChangesAfter(after).TakeWhile(change => change.Number <= last);
        var batch = changes.InBatches(change => change.BodyLength).FirstOrDefault() ?? [];
        return batch.ConvertAll(ToRecordChange);
    }

    private static RecordChange ToRecordChange(Change change) =>
        new(change.Number, change.Arrived, change.Identifier, change.Record);

    private T Read<T>(Func<ChangeLog, T> read)
    {
        try
        {
            return files.ReadLog(read);
        }
        catch (Exception exception) when (StoreFailure.IsStoreFailure(exception))
        {
            throw files.ExplainFailure(exception);
        }
    }
}
