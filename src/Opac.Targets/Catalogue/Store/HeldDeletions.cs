using System.Data.Common;
using Dapper;
using NodaTime;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Deletions that an unattended run has left for an administrator to decide on.</summary>
/// <param name="Count">The number of records that would go.</param>
/// <param name="Kind">Whether the latest such run was an import or a harvest.</param>
/// <param name="Source">That run's file or address.</param>
internal sealed record HeldDeletions(long Count, ChangeKind Kind, string Source, Instant HeldAt)
{
    /// <returns>Null if no deletion is held.</returns>
    public static HeldDeletions? Read(DbConnection connection)
    {
        var count = RecordList.OfHeldDeletions(connection).Count();
        if (count == 0)
        {
            return null;
        }

        const string Sql = "SELECT kind, source, held_at FROM hold";
        var (kind, source, heldAt) = connection.QuerySingle<(string, string, long)>(Sql);
        return new HeldDeletions(count, Enum.Parse<ChangeKind>(kind), source, Instant.FromUnixTimeMilliseconds(heldAt));
    }

    /// <summary>Stores which run has just held deletions.</summary>
    public static void NoteRun(DbConnection connection, ChangeOrigin origin, Instant now)
    {
        const string Sql = "DELETE FROM hold; INSERT INTO hold VALUES (1, @kind, @Source, @heldAt)";
        var row = new
        {
            kind = origin.Kind.ToString(),
            origin.Source,
            heldAt = now.ToUnixTimeMilliseconds(),
        };
        connection.Execute(Sql, row);
    }
}
