using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>Stores what a harvest brings.</summary>
internal sealed class HarvestWriter(StoreWriter writer, Upstream? origin, IImportObserver observer)
{
    private readonly HashSet<string> deleted = [];
    private readonly Dictionary<string, int> warningsByKind = [];

    /// <summary>Whether the source's whole list is read, so that what it lacks can be deleted.</summary>
    public bool IsFull { get; set; }

    /// <summary>The identifiers of the records that were rejected, whose earlier versions stay.</summary>
    public HashSet<string> Unreadable { get; } = [];

    public long Rejected { get; private set; }

    /// <returns>False where this harvest has brought that record before.</returns>
    public bool Take(ReadResult reading)
    {
        var name = CleanText.Excerpt(reading.Record?.Identifier ?? (reading.Unread is [var own] ? own : "A record"), 120);
        reading.Warnings?.ForEach(warning => Warn(warning.Kind, $"{name}: warning: {warning.Text}"));
        if (reading.Record is { } record)
        {
            var copy = origin is null ? record : new Record(record.Identifier, record.Fields.Where(field => !origin.Lacks(field.Element)));
            return writer.Put(record.Identifier, RecordBody.Encode(copy), place: 1) is null;
        }

        if (reading.Deleted is { } identifier)
        {
            writer.Delete(identifier);
            return deleted.Add(identifier);
        }

        var isNew = Unreadable.Add(reading.Unread is [var unread] ? unread : "");
        if (isNew)
        {
            Rejected++;
            observer.Tell($"{name}: rejected: {reading.Rejection}");
        }

        return isNew;
    }

    public void Warn(string kind, string message)
    {
        if ((warningsByKind[kind] = warningsByKind.GetValueOrDefault(kind) + 1) <= ImportJob.WarningsShownOfEachKind)
        {
            observer.Tell(message);
        }
    }
}
