using Dapper;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Writes what an import or a harvest brings. It changes only the records' source layer, so cataloguers' edits stay on
/// top. It deletes nothing by itself: <see cref="DeletionWriter"/> does that at the end.
/// </summary>
internal sealed class SourceWriter : ISourceLayers
{
    private const int PageLength = 5000;

    private readonly VersionWriter versions;
    private readonly SourcePositions putRecords = new();
    private readonly HashSet<string> withdrawnIdentifiers = [];

    // The arrival numbers of the records that were put, but stay out because a cataloguer has withdrawn them.
    private readonly HashSet<long> leftOutRecords = [];

    // Knowing these saves a lookup for each of the many records that nobody has edited.
    private readonly HashSet<long> editedVersions;

    private Dictionary<long, StoredVersion> prefetchedVersions = [];

    private SourceWriter(VersionWriter versions, HashSet<long> editedVersions)
    {
        this.versions = versions;
        this.editedVersions = editedVersions;
    }

    /// <summary>The identifiers of the records that the source says are withdrawn.</summary>
    public IReadOnlySet<string> WithdrawnIdentifiers => withdrawnIdentifiers;

    /// <summary>The number of records that were put, but stay out because a cataloguer has withdrawn them.</summary>
    public int LeftOutCount => leftOutRecords.Count;

    public static SourceWriter Open(VersionWriter versions) =>
        new(versions, [.. versions.Connection.Query<long>("SELECT number FROM edits")]);

    /// <inheritdoc cref="RecordRows.Prefetch"/>
    public void Prefetch(IEnumerable<string> identifiers) => versions.Prefetch(identifiers);

    /// <summary>
    /// Hints that the layers of these records are about to be read, so that one query can fetch them all.
    /// </summary>
    public void PrefetchLayers(IReadOnlyCollection<string> identifiers)
    {
        versions.Prefetch(identifiers);
        var known = identifiers.Select(versions.FindLatest).OfType<StoredRecord>();
        var earlierNumbers = known.Where(latest => !versions.IsOwn(latest)).Select(latest => latest.Number).ToList();
        prefetchedVersions = versions.ReadEarlierVersions(earlierNumbers);
    }

    /// <summary>Adds or replaces a record. Of two with one identifier in one import, the later stays.</summary>
    /// <param name="position">The record's position in its source, in the caller's own numbering. It is not 0.</param>
    /// <returns>Null, unless this import has put the identifier before.</returns>
    public RepeatedIdentifier? Put(string identifier, byte[] body, long position)
    {
        withdrawnIdentifiers.Remove(identifier);
        var latest = versions.FindLatest(identifier);
        if (latest is { } earlier && WasPut(earlier))
        {
            return PutAgain(identifier, body, position, earlier);
        }

        if (latest is { Exists: false } absent && FindEditedLayers(absent) is { Edit.IsWithdrawn: true })
        {
            leftOutRecords.Add(absent.Arrived);
        }

        if (latest is { } stored && HasSource(stored, body))
        {
            versions.Counts.Unchanged++;
            putRecords.Set(stored.Arrived, position);
            return null;
        }

        var appended = ReplaceSource(identifier, body, latest);
        putRecords.Set(appended.Arrived, position);
        return null;
    }

    /// <summary>
    /// Gives new values to a hand-made record that has no source, and so no other layer to take them.
    /// </summary>
    /// <inheritdoc cref="Put" path="/param"/>
    public void CorrectHandMade(Record record, long position)
    {
        var latest = versions.FindLatest(record.Identifier)!.Value;
        if (WasPut(latest))
        {
            UndoPut(record.Identifier, latest);
            latest = versions.FindLatest(record.Identifier)!.Value;
        }

        var layers = ReadVersion(latest).Layers;
        if (layers.Edit.IsWithdrawn)
        {
            leftOutRecords.Add(latest.Arrived);
        }

        putRecords.Set(latest.Arrived, position);
        var corrected = layers.WithFields(record.Fields);
        if (corrected.IsSameAs(layers))
        {
            versions.Counts.Unchanged++;
            return;
        }

        editedVersions.Add(versions.Append(StoredVersion.Of(corrected), latest).Number);
    }

    /// <summary>Notes that the source has withdrawn a record, which may be one that this import has put.</summary>
    public void Withdraw(string identifier)
    {
        if (versions.FindLatest(identifier) is not { } latest)
        {
            return;
        }

        withdrawnIdentifiers.Add(identifier);
        if (WasPut(latest))
        {
            UndoPut(identifier, latest);
        }
    }

    public RecordLayers ReadLayers(string identifier) =>
        versions.FindLatest(identifier) is { } latest ? ReadVersion(latest).Layers : RecordLayers.Absent(identifier);

    /// <summary>Whether cataloguers have values for a record that its source does not have.</summary>
    public bool LacksSource(string identifier) =>
        versions.FindLatest(identifier) is { } latest && FindEditedLayers(latest) is { Source: null };

    public bool HasBrought(string identifier) => versions.FindLatest(identifier) is { } latest && WasPut(latest);

    public IEnumerable<RecordLayers> ReadOthers(string prefix, CancellationToken cancellation) =>
        new LayerReader(versions.Connection).ReadStartingWith(prefix, record => !WasPut(record.Latest), cancellation);

    /// <summary>Whether a record exists only because its source has it, and so goes when the source drops it.</summary>
    public bool DependsOnSource(StoredRecord record) =>
        record.Exists && FindEditedLayers(record) is not { Edit.IsHandMade: true };

    /// <summary>Reads the records that came from the source, and that this import has not brought.</summary>
    public IEnumerable<IdentifiedRecord> FindOthers(CancellationToken cancellation) =>
        IdentifiedRecord
            .ReadPages(ListRecordsAfter, cancellation)
            .Where(record => !WasPut(record.Latest) && DependsOnSource(record.Latest));

    /// <summary>Takes the records that this import has brought off a list.</summary>
    public void RemovePutRecordsFrom(RecordList list, CancellationToken cancellation)
    {
        var listed = IdentifiedRecord.ReadPages(identifier => list.ListAfter(identifier), cancellation);
        list.Remove(listed.Where(record => WasPut(record.Latest)).Select(record => record.Identifier));
    }

    /// <summary>Sets a record's source layer. Its edit stays.</summary>
    /// <param name="body">The record as its source gives it, or null if the source has dropped it.</param>
    public StoredRecord ReplaceSource(string identifier, byte[]? body, StoredRecord? latest)
    {
        if (latest is null || FindEditedLayers(latest.Value) is not { } layers)
        {
            return versions.Append(new StoredVersion(identifier, body), latest);
        }

        var version = StoredVersion.Of(layers with { Source = RecordBody.DecodeFields(body) });
        var appended = versions.Append(version, latest);
        editedVersions.Add(appended.Number);
        return appended;
    }

    private List<IdentifiedRecord> ListRecordsAfter(string identifier)
    {
        const string Sql = $"""
            SELECT {IdentifiedRecord.Columns} FROM records WHERE identifier > @identifier
            ORDER BY identifier LIMIT @PageLength
            """;
        return IdentifiedRecord.Query(versions.Connection, Sql, new { identifier, PageLength });
    }

    private RecordLayers? FindEditedLayers(StoredRecord record) =>
        editedVersions.Contains(record.Number) ? ReadVersion(record).EditedLayers : null;

    private StoredVersion ReadVersion(StoredRecord record) =>
        prefetchedVersions.GetValueOrDefault(record.Number) ?? versions.ReadVersion(record);

    /// <summary>Whether this import has brought the record, changed or not.</summary>
    private bool WasPut(StoredRecord record) => putRecords.Contains(record.Arrived);

    private bool HasSource(StoredRecord record, byte[] body)
    {
        if (FindEditedLayers(record) is not { } layers)
        {
            return record.Hash == StoredRecord.HashOf(body);
        }

        return layers.Source?.SequenceEqual(RecordBody.DecodeFields(body)) == true;
    }

    private RepeatedIdentifier PutAgain(string identifier, byte[] body, long position, StoredRecord earlier)
    {
        var earlierPosition = putRecords.Get(earlier.Arrived);
        if (HasSource(earlier, body))
        {
            return new RepeatedIdentifier(earlierPosition, Replaced: null);
        }

        var replaced = new Record(identifier, versions.ReadVersion(earlier).Layers.Source!);
        UndoPut(identifier, earlier);
        Put(identifier, body, position);
        return new RepeatedIdentifier(earlierPosition, replaced);
    }

    /// <summary>
    /// Takes a record back to how it was before this import. Without that, a file that holds two versions of a record
    /// would change it at every import.
    /// </summary>
    private void UndoPut(string identifier, StoredRecord latest)
    {
        putRecords.Remove(latest.Arrived);
        leftOutRecords.Remove(latest.Arrived);
        if (versions.IsOwn(latest))
        {
            versions.Retract(identifier, latest);
        }
        else
        {
            versions.Counts.Unchanged--;
        }
    }
}
