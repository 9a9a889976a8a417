using System.Data.Common;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Takes what an import would bring, as <see cref="SourceWriter"/> does, but keeps it in memory. It only reads the
/// store, and so needs no lock.
/// </summary>
/// <param name="maxOthers">
/// How many of the records that were not brought <see cref="ReadOthers"/> reads at most.
/// </param>
internal sealed class SourceTrial(DbConnection connection, int maxOthers) : ISourceLayers
{
    private readonly LayerReader reader = new(connection);
    private readonly Dictionary<string, RecordLayers> stored = [];
    private readonly Dictionary<string, RecordLayers> brought = [];

    /// <summary>The records that were brought, as the import would leave them.</summary>
    public IEnumerable<RecordLayers> Brought => brought.Values;

    /// <summary>Reads these records from the store together, since they are about to be asked for.</summary>
    public void Prefetch(IEnumerable<string> identifiers)
    {
        var unread = identifiers.Where(identifier => !stored.ContainsKey(identifier)).ToHashSet();
        var found = reader.Find(unread);
        foreach (var identifier in unread)
        {
            stored[identifier] = found.GetValueOrDefault(identifier) ?? RecordLayers.Absent(identifier);
        }
    }

    public void Put(RecordLayers layers) => brought[layers.Identifier] = layers;

    /// <summary>Reads a record's layers as they are in the store.</summary>
    public RecordLayers ReadStored(string identifier)
    {
        if (!stored.ContainsKey(identifier))
        {
            Prefetch([identifier]);
        }

        return stored[identifier];
    }

    public RecordLayers ReadLayers(string identifier) =>
        brought.GetValueOrDefault(identifier) ?? ReadStored(identifier);

    public bool HasBrought(string identifier) => brought.ContainsKey(identifier);

    public IEnumerable<RecordLayers> ReadOthers(string prefix, CancellationToken cancellation) =>
        reader.ReadStartingWith(prefix, record => !HasBrought(record.Identifier), cancellation).Take(maxOthers);

    /// <summary>Counts the records that came from the source, and that were neither brought nor are spared.</summary>
    public long CountOthers(IReadOnlySet<string> spared)
    {
        Prefetch(spared);
        var staying = brought.Keys.Union(spared).Select(ReadStored);
        return reader.CountDependingOnSource() - staying.Count(layers => layers.Exists && !layers.Edit.IsHandMade);
    }
}
