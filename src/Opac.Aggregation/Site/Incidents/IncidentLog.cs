using Dapper;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Incidents;

/// <summary>
/// Stores the incidents and who has been told of them, for all nodes and across restarts. Thread-safe.
/// </summary>
internal sealed class IncidentLog(SiteDatabase database)
{
    private const int MaxDetailLength = 1500;
    private const string IsThatIncident = "kind = @kind AND archive_id = @ArchiveId";

    public List<Incident> All => database.List<Incident>("SELECT * FROM incidents ORDER BY archive_id, kind");

    /// <summary>
    /// Makes a cause fit to be stored and mailed: without secrets, on one line, and of bounded length.
    /// </summary>
    public static string CleanDetail(string detail) => CleanText.Excerpt(Secrets.Mask(detail), MaxDetailLength);

    /// <summary>Notes that an incident has begun, or still lasts.</summary>
    public void Observe(Incident incident)
    {
        // A beginning that lies ahead comes from a wrong clock, and would keep the incident from ever being due.
        const string Upsert = """
            INSERT INTO incidents VALUES (@kind, @ArchiveId, @detail, @RecordCount, @Now, @Now, false)
            ON CONFLICT (kind, archive_id) DO UPDATE SET
                detail = @detail, record_count = @RecordCount, seen_at = @Now, is_over = false,
                began_at = CASE WHEN incidents.began_at > @Now THEN @Now ELSE incidents.began_at END
            """;
        var values = new
        {
            kind = incident.Kind.ToString(),
            incident.ArchiveId,
            detail = CleanDetail(incident.Detail),
            incident.RecordCount,
            database.Now,
        };
        database.Execute(Upsert, values);
    }

    public void End(Incident incident)
    {
        var key = new { kind = incident.Kind.ToString(), incident.ArchiveId };
        database.Execute($"UPDATE incidents SET is_over = true WHERE {IsThatIncident}", key);
    }

    /// <summary>
    /// Lists the incidents that an address has not heard of though they are due, or whose end is news.
    /// </summary>
    public List<Incident> ListNewsFor(string address, TimeSpan delay)
    {
        const string Select = """
            SELECT * FROM incidents
            WHERE is_over = EXISTS (
                SELECT 1 FROM incident_mails told
                WHERE told.kind = incidents.kind AND told.archive_id = incidents.archive_id AND told.address = @address)
            ORDER BY is_over, archive_id, kind
            """;
        var untold = database.List<Incident>(Select, new { address });
        return untold.FindAll(incident => incident.IsOver || incident.IsDueAfter(delay));
    }

    /// <summary>Notes that an address has been mailed what <see cref="ListNewsFor"/> listed.</summary>
    public void MarkAsTold(string address, IEnumerable<Incident> news)
    {
        const string NoteBeginning = "INSERT INTO incident_mails VALUES (@kind, @ArchiveId, @address)";
        const string NoteEnd = $"DELETE FROM incident_mails WHERE {IsThatIncident} AND address = @address";
        database.Write(connection =>
        {
            foreach (var incident in news)
            {
                var values = new
                {
                    kind = incident.Kind.ToString(),
                    incident.ArchiveId,
                    address,
                };
                connection.Execute(incident.IsOver ? NoteEnd : NoteBeginning, values);
            }
        });
    }

    /// <summary>Deletes the incidents that are over, unless one of these addresses still has to be told so.</summary>
    public void DeleteSettled(IEnumerable<string> addresses)
    {
        var parameters = new DynamicParameters();
        var addressList = StoreDatabase.AddListParameters(addresses, parameters);
        var delete = $"""
            DELETE FROM incidents
            WHERE is_over AND (kind, archive_id) NOT IN (
                SELECT kind, archive_id FROM incident_mails WHERE address IN ({addressList}))
            """;
        database.Execute(delete, parameters);
    }
}
