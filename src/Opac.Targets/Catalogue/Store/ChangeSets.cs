using System.Data;
using System.Data.Common;
using Dapper;
using NodaTime;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.Store;

/// <summary>The table of a catalogue's change sets.</summary>
internal sealed class ChangeSets(DbConnection connection)
{
    private const int MaxSourceLength = 2000;

    private const string Select = """
        SELECT number, kind, author, source, undoes, made_at, first_change, last_change,
          added, changed, unchanged, deleted, is_expired,
          (SELECT max(undo.number) FROM change_sets undo WHERE undo.undoes = change_sets.number)
        FROM change_sets
        """;

    public ChangeSet? FindLatest() => ListBefore(long.MaxValue, count: 1).FirstOrDefault();

    public ChangeSet? Find(long number) => Query($"{Select} WHERE number = @number", new { number }).FirstOrDefault();

    /// <summary>Returns the set that made a change, or null if the change is older than the history.</summary>
    public ChangeSet? FindByChange(long change)
    {
        const string Sql = $"{Select} WHERE last_change >= @change ORDER BY last_change LIMIT 1";
        return Query(Sql, new { change }).Find(set => set.FirstChange <= change);
    }

    /// <summary>Lists the sets before the one with that number, the latest first.</summary>
    public List<ChangeSet> ListBefore(long number, int count) =>
        Query($"{Select} WHERE number < @number ORDER BY number DESC LIMIT @count", new { number, count });

    /// <summary>Adds the set whose changes a writer has appended.</summary>
    /// <returns>Its number.</returns>
    public long Add(ChangeOrigin origin, VersionWriter versions, Instant now)
    {
        const string Sql = """
            INSERT INTO change_sets
            SELECT coalesce(max(number), 0) + 1, @kind, @Author, @source, @Undoes, @madeAt, @FirstNumber, @LastNumber,
              @Added, @Changed, @Unchanged, @Deleted, FALSE
            FROM change_sets
            RETURNING number
            """;
        var row = new
        {
            kind = origin.Kind.ToString(),
            origin.Author,
            source = CleanText.Excerpt(origin.Source, MaxSourceLength),
            origin.Undoes,
            madeAt = now.ToUnixTimeMilliseconds(),
            versions.FirstNumber,
            versions.LastNumber,
            versions.Counts.Added,
            versions.Counts.Changed,
            versions.Counts.Unchanged,
            versions.Counts.Deleted,
        };
        return connection.ExecuteScalar<long>(Sql, row);
    }

    private static ChangeSet ReadSet(IDataRecord row)
    {
        var kind = Enum.Parse<ChangeKind>(row.GetString(1));
        var origin = new ChangeOrigin(kind, row.GetValue(2) as string, row.GetString(3))
        {
            Undoes = row.GetValue(4) as long?,
        };
        var counts = new ChangeCounts
        {
            Added = row.GetInt64(8),
            Changed = row.GetInt64(9),
            Unchanged = row.GetInt64(10),
            Deleted = row.GetInt64(11),
        };
        return new ChangeSet(row.GetInt64(0), origin, Instant.FromUnixTimeMilliseconds(row.GetInt64(5)), counts)
        {
            FirstChange = row.GetInt64(6),
            LastChange = row.GetInt64(7),
            IsExpired = row.GetBoolean(12),
            UndoneBy = row.GetValue(13) as long?,
        };
    }

    private List<ChangeSet> Query(string sql, object parameters)
    {
        using var rows = connection.ExecuteReader(sql, parameters);
        var sets = new List<ChangeSet>();
        while (rows.Read())
        {
            sets.Add(ReadSet(rows));
        }

        return sets;
    }
}
