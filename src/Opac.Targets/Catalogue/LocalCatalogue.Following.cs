using NodaTime;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

internal sealed partial class LocalCatalogue : IChangeFeed
{
    public string Mark => Explained(log => log.Head.ToString());

    public long? NumberAt(string mark) => LogMark.Parse(mark) is { } parsed && Explained(log => log.HasPassed(parsed)) ? parsed.Number : null;

    public long NumberBefore(Instant time) => Explained(log => log.Dated(context.Clock.GetCurrentInstant()).LastBefore(time));

    public IReadOnlyList<RecordChange> ChangesAfter(long number, long last) => Explained(log =>
        (log.After(number).TakeWhile(change => change.Number <= last).InBatches(change => change.Body?.Length ?? 0).FirstOrDefault() ?? [])
        .ConvertAll(change => new RecordChange(change.Number, change.Arrived, change.Identifier, change.Record)));

    private T Explained<T>(Func<ChangeLog, T> read)
    {
        try
        {
            return Files.Read(read);
        }
        catch (Exception fault) when (StoreFailure.Is(fault))
        {
            throw Files.Explain(fault);
        }
    }
}
