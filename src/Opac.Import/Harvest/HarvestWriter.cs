using System.IO.Hashing;
using System.Runtime.InteropServices;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>Spools the records and deletions that a harvest brings, and tells the observer of the rest.</summary>
/// <param name="upstream">The Opac that the catalogue is a copy of, if any. It says which elements to omit.</param>
internal sealed class HarvestWriter(HarvestSpool spool, Upstream? upstream, IImportObserver observer)
{
    private const int MaxNameLength = 120;

    // Hashes stand for the identifiers, of which there may be millions.
    private readonly HashSet<ulong> seenRecords = [];
    private readonly HashSet<ulong> seenDeletions = [];
    private readonly Dictionary<string, int> warningCountsByKind = [];

    /// <summary>Whether the source's whole list is read, so that what it lacks can be deleted.</summary>
    public bool IsFull { get; set; }

    /// <summary>The identifiers of the records that were rejected. Their earlier versions are not deleted.</summary>
    public HashSet<string> RejectedIdentifiers { get; } = [];

    public long RejectedCount { get; private set; }

    /// <returns>False if this harvest has brought the same record before.</returns>
    public bool Write(ReadResult result)
    {
        foreach (var warning in result.Warnings ?? Enumerable.Empty<ReadWarning>())
        {
            Warn(warning.Kind, $"{Describe(result)}: warning: {warning.Text}");
        }

        if (result.Record is { } record)
        {
            spool.Add(record.Identifier, RecordBody.Encode(RemoveOmittedElements(record)));
            return seenRecords.Add(Hash(record.Identifier));
        }

        if (result.DeletedIdentifier is { } identifier)
        {
            spool.Add(identifier, body: null);
            return seenDeletions.Add(Hash(identifier));
        }

        return Reject(result);
    }

    /// <summary>Tells the observer of a warning, unless it has been told of enough of that kind.</summary>
    public void Warn(string kind, string message)
    {
        var count = warningCountsByKind.GetValueOrDefault(kind) + 1;
        warningCountsByKind[kind] = count;
        if (count <= ImportJob.MaxWarningsShownPerKind)
        {
            observer.OnMessage(message);
        }
    }

    private Record RemoveOmittedElements(Record record)
    {
        if (upstream is null)
        {
            return record;
        }

        return new Record(record.Identifier, record.Fields.Where(field => !upstream.Omits(field.Element)));
    }

    private bool Reject(ReadResult result)
    {
        var isNew = RejectedIdentifiers.Add(FindIdentifier(result) ?? "");
        if (isNew)
        {
            RejectedCount++;
            observer.OnMessage($"{Describe(result)}: rejected: {result.Rejection}");
        }

        return isNew;
    }

    private static ulong Hash(string identifier) => XxHash64.HashToUInt64(MemoryMarshal.AsBytes(identifier.AsSpan()));

    private static string Describe(ReadResult result) =>
        CleanText.Excerpt(FindIdentifier(result) ?? "A record", MaxNameLength);

    private static string? FindIdentifier(ReadResult result)
    {
        if (result.Record is { } record)
        {
            return record.Identifier;
        }

        return result.PossibleIdentifiers is [var identifier] ? identifier : null;
    }
}
