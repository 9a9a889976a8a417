using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Targets.Catalogue.Registry;

/// <summary>
/// The list, in the site's own store, of the catalogues that have had records. Every node sees it, and it outlasts
/// their stores. Reading it creates no database. Ids are taken in any case. It is thread-safe.
/// </summary>
internal sealed class CatalogueRegistry(StoreLocation location) : IDisposable
{
    private const string SelectRows = "SELECT * FROM catalogues";

    private readonly SiteDatabase database = new(location, SystemClock.Instance);
    private volatile bool isKnownToExist;

    /// <summary>Whether the site's store has been created.</summary>
    public bool Exists
    {
        get
        {
            // Asking PostgreSQL takes a query, so a yes is remembered.
            isKnownToExist = isKnownToExist || database.Store.Exists;
            return isKnownToExist;
        }
    }

    /// <summary>Returns null for a catalogue that has never been seen with records.</summary>
    public RegistryEntry? Find(string id)
    {
        var rows = Query($"{SelectRows} WHERE id = @id", new { id = id.ToLowerInvariant() });
        return rows.SingleOrDefault()?.ToEntry();
    }

    /// <summary>Reads all entries, by their catalogues' ids.</summary>
    public Dictionary<string, RegistryEntry> ReadAll() =>
        Query(SelectRows).ToDictionary(row => row.Id, row => row.ToEntry(), StringComparer.OrdinalIgnoreCase);

    public void Save(string id, RegistryEntry entry)
    {
        const string Sql = """
            INSERT INTO catalogues VALUES (@Id, @Status, @OwnerFingerprint, @OwnerGroups, @IsHarvestComplete)
            ON CONFLICT (id) DO UPDATE SET
              status = @Status,
              owner_fingerprint = @OwnerFingerprint,
              owner_groups = @OwnerGroups,
              is_harvest_complete = @IsHarvestComplete
            """;
        var row = new Row
        {
            Id = id.ToLowerInvariant(),
            Status = entry.Status.ToString(),
            OwnerFingerprint = entry.Owner.Fingerprint,
            OwnerGroups = entry.Owner.Groups,
            IsHarvestComplete = entry.IsHarvestComplete,
        };
        database.Execute(Sql, row);
    }

    public void Dispose() => database.Dispose();

    private List<Row> Query(string sql, object? values = null) => Exists ? database.List<Row>(sql, values) : [];

    private sealed class Row
    {
        public required string Id { get; init; }

        public required string Status { get; init; }

        public required string OwnerFingerprint { get; init; }

        public string? OwnerGroups { get; init; }

        public bool IsHarvestComplete { get; init; }

        public RegistryEntry ToEntry() =>
            new(Enum.Parse<RegistryStatus>(Status), new StoreOwner(OwnerFingerprint, OwnerGroups), IsHarvestComplete);
    }
}
