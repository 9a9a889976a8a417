using System.Data.Common;
using Dapper;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Reads the layers of many records with few queries.</summary>
internal sealed class LayerReader(DbConnection connection)
{
    private const int PageLength = 500;

    /// <summary>
    /// Reads some records, also deleted and withdrawn ones. Those that have never existed are missing.
    /// </summary>
    public Dictionary<string, RecordLayers> Find(IReadOnlyCollection<string> identifiers)
    {
        var layersByIdentifier = new Dictionary<string, RecordLayers>();
        foreach (var page in identifiers.Chunk(PageLength))
        {
            foreach (var version in new VersionReader(connection).Load(FindLatestNumbers(page)).Values)
            {
                layersByIdentifier[version.Identifier] = version.Layers;
            }
        }

        return layersByIdentifier;
    }

    /// <summary>Reads the existing records whose identifiers go on after a text, and that are wanted.</summary>
    public IEnumerable<RecordLayers> ReadStartingWith(
        string prefix,
        Func<IdentifiedRecord, bool> isWanted,
        CancellationToken cancellation
    )
    {
        var following = IdentifiedRecord.ReadPages(last => ListAfter(last == "" ? prefix : last), cancellation);
        var matching = following.TakeWhile(record => record.Identifier.StartsWith(prefix, StringComparison.Ordinal));
        foreach (var page in matching.Where(isWanted).Chunk(PageLength))
        {
            var versions = new VersionReader(connection).Load(page.Select(record => record.Latest.Number));
            foreach (var version in versions.Values)
            {
                yield return version.Layers;
            }
        }
    }

    /// <summary>Counts the records that exist only because their source has them.</summary>
    public long CountDependingOnSource()
    {
        const string Sql = """
            SELECT count(*) FROM records
            WHERE NOT EXISTS (SELECT 1 FROM edits WHERE edits.number = records.number AND is_hand_made)
            """;
        return connection.ExecuteScalar<long>(Sql);
    }

    private List<IdentifiedRecord> ListAfter(string identifier)
    {
        const string Sql = $"""
            SELECT {IdentifiedRecord.Columns} FROM records WHERE identifier > @identifier
            ORDER BY identifier LIMIT @PageLength
            """;
        return IdentifiedRecord.Query(connection, Sql, new { identifier, PageLength });
    }

    private IEnumerable<long> FindLatestNumbers(string[] identifiers)
    {
        var parameters = new DynamicParameters();
        foreach (var (index, identifier) in identifiers.Index())
        {
            parameters.Add($"p{index}", identifier);
        }

        var list = string.Join(',', identifiers.Select((_, index) => $"@p{index}"));
        var sql = $"""
            SELECT max(number) FROM (
              SELECT identifier, number FROM records WHERE identifier IN ({list})
              UNION ALL
              SELECT identifier, number FROM changes WHERE body IS NULL AND identifier IN ({list})) found
            GROUP BY identifier
            """;
        return connection.Query<long>(sql, parameters);
    }
}
