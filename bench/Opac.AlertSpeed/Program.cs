using System.Diagnostics;
using System.Globalization;
using Dapper;
using Microsoft.Extensions.Logging.Abstractions;
using Opac.Access.Runtime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Alerts;

namespace Opac.AlertSpeed;

/// <summary>
/// Measures how much faster the profile index filters records than the matcher alone. bench/alert-speed runs it with a
/// configuration, a data folder whose catalogue is imported, and a number of profiles.
/// </summary>
internal static class Program
{
    private const int RecordsFiltered = 10_000;
    private const int ProfilesPerUser = 10;

    // The matcher alone is too slow for all the records. It gets as many as take this number of checks.
    private const int ChecksByMatcher = 20_000_000;

    private const string InsertUserSql = "INSERT INTO users VALUES (@id, @id, @id, '', NULL, false, true, false, 0)";

    private const string InsertProfileSql = """
        INSERT INTO profiles (user_id, name, definition, is_paused, marks, next_poll_at)
        VALUES (@user, '', @definition, false, '', 0)
        """;

    private static async Task<int> Main(string[] arguments)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var configFolder = arguments[0];
        var dataFolder = arguments[1];
        var profileCount = int.Parse(arguments[2], CultureInfo.InvariantCulture);

        using var installation = Installation.Open(configFolder, dataFolder, NullLogger.Instance);
        var catalogue = installation.Archives[0];
        var records = ReadRecords((IChangeFeed)catalogue.Target);

        // Profiles take their words from other records than those that are filtered.
        var maker = ProfileMaker.FromRecords(records[RecordsFiltered..]);
        records.RemoveRange(RecordsFiltered, records.Count - RecordsFiltered);
        StoreProfiles(installation.Store.Alerts, maker, profileCount);

        var measurement = await MeasureAsync(installation, catalogue.Definition, records, profileCount);
        Console.WriteLine(measurement.FormatRow());

        // The published peak memory includes the maker's words, so they stay for figures that can be compared.
        GC.KeepAlive(maker);
        return measurement.MeetsGoals ? 0 : 1;
    }

    private static List<Record> ReadRecords(IChangeFeed feed)
    {
        // The catalogue has had one import, so the number of the last change read is the number of records read.
        var records = new List<Record>();
        while (true)
        {
            var changes = feed.ReadChangesAfter(records.Count, last: long.MaxValue);
            if (changes.Count == 0)
            {
                return records;
            }

            records.AddRange(changes.Select(change => change.Record!));
        }
    }

    private static void StoreProfiles(AlertStore alerts, ProfileMaker maker, int profileCount)
    {
        var userCount = (profileCount / ProfilesPerUser) + 1;
        var users = Enumerable.Range(0, userCount).Select(id => new { id });
        var profiles = Enumerable
            .Range(0, profileCount)
            .Select(number => new { user = number / ProfilesPerUser, definition = maker.MakeProfile().Encode() });

        alerts.Database.Write(connection =>
        {
            connection.Execute(InsertUserSql, users);
            connection.Execute(InsertProfileSql, profiles);
        });
    }

    private static async Task<Measurement> MeasureAsync(
        Installation installation,
        TargetDefinition catalogue,
        List<Record> records,
        int profileCount
    )
    {
        var stopwatch = Stopwatch.StartNew();
        var logMatcher = new ChangeLogMatcher(installation.Store.Alerts, installation.Search);
        var (index, _) = await logMatcher.LoadProfilesAsync(catalogue, CancellationToken.None);
        var loadingTime = stopwatch.Elapsed;

        var byIndex = Filtering.Measure(records, CountByIndex);
        var peakMemory = Process.GetCurrentProcess().PeakWorkingSet64;

        var matcher = new Matcher(catalogue.Language);
        var queries = index.Queries.ToList();

        // One record warms the matcher up before it is timed.
        CountByMatcher(records[^1]);
        var byMatcher = Filtering.Measure(records.Take(ChecksByMatcher / profileCount), CountByMatcher);
        return new Measurement(profileCount, loadingTime, byIndex, byMatcher, peakMemory);

        int CountByIndex(Record record) => index.FindMatches(record, _ => true).Count;

        int CountByMatcher(Record record) => queries.Count(query => matcher.Matches(query, record));
    }
}
