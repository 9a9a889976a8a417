using System.Data.Common;
using Dapper;
using NodaTime;
using NodaTime.Text;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Keeps the times by which harvesters ask for a catalogue's changes. They never fall as the log goes on.
/// </summary>
internal static class Datestamps
{
    // Nodes' clocks differ a little. A time that is further ahead than this was given under a wrong clock.
    private static readonly Duration MaxLead = Duration.FromHours(1);

    /// <summary>Returns the latest time that is believed. An import with a later one counts as having none.</summary>
    public static string GetLatestCredible(Instant now) => Format(now + MaxLead);

    /// <summary>Writes a time as the store keeps it, so that times compare as texts.</summary>
    public static string Format(Instant time) => InstantPattern.General.Format(time);

    /// <summary>
    /// Gives the imports without a credible time this one, or their predecessor's if the clock has gone back a little.
    /// </summary>
    public static void StampImports(DbConnection connection, Instant now)
    {
        const string Sql = """
            UPDATE imports
            SET committed_at = (
              SELECT max(CASE WHEN committed_at BETWEEN @time AND @latest THEN committed_at ELSE @time END)
              FROM imports)
            WHERE committed_at = '' OR committed_at > @latest
            """;
        connection.Execute(Sql, new { time = Format(now), latest = GetLatestCredible(now) });
    }
}
