using System.Data.Common;
using Dapper;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>Some consecutive changes of one change set, with the versions that they replaced.</summary>
internal sealed class ChangePage
{
    private const int MaxBytes = 4 << 20;

    private ChangePage(List<Entry> entries) => Entries = entries;

    public IReadOnlyList<Entry> Entries { get; }

    /// <summary>
    /// Reads the set's next changes after a number. There are fewer than asked for if the records are huge.
    /// </summary>
    public static ChangePage Read(DbConnection connection, ChangeSet set, long after, int count)
    {
        const string Sql = """
            SELECT number, identifier, replaces,
              coalesce((SELECT length(body) FROM changes earlier WHERE earlier.number = made.replaces), 0)
                + coalesce(length(body), 0)
            FROM changes made WHERE number > @after AND number <= @LastChange ORDER BY number LIMIT @count
            """;
        var parameters = new
        {
            after = Math.Max(after, set.FirstChange - 1),
            set.LastChange,
            count,
        };

        var entries = new List<Entry>();
        var bytes = 0L;
        foreach (
            var (number, identifier, replaces, length) in connection.Query<(long, string, long?, long)>(Sql, parameters)
        )
        {
            entries.Add(new Entry(number, identifier, replaces));
            bytes += length;
            if (bytes >= MaxBytes)
            {
                break;
            }
        }

        return new ChangePage(entries);
    }

    /// <summary>Loads the versions that the changes replaced, by their numbers.</summary>
    public Dictionary<long, StoredVersion> LoadReplacedVersions(DbConnection connection) =>
        new VersionReader(connection).Load(Entries.Select(entry => entry.Replaces).OfType<long>());

    /// <param name="Replaces">The number of the record's previous change, or null if it had never existed.</param>
    public sealed record Entry(long Number, string Identifier, long? Replaces);
}
