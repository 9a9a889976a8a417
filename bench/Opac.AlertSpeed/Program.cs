using Opac.Access.Runtime;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Alerts;

// Run by bench/alert-speed, with a configuration, a data folder whose catalogue is imported, and a number of profiles.
using System.Diagnostics;
using System.Globalization;
using Dapper;
using Microsoft.Extensions.Logging.Abstractions;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.AlertSpeed;

const int Filtered = 10_000, ProfilesOfOneUser = 10, ChecksByMatcher = 20_000_000;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
using var installation = Installation.Open(args[0], args[1], NullLogger.Instance);
var (count, archive, alerts) = (int.Parse(args[2], CultureInfo.InvariantCulture), installation.Archives[0], installation.Store.Alerts);
var log = (IChangeFeed)archive.Target;
var records = new List<Record>();
while (log.ReadChangesAfter(records.Count, long.MaxValue) is [_, ..] changes)
{
    records.AddRange(changes.Select(change => change.Record!));
}

// Profiles take their words from other records than those that are filtered.
var maker = new ProfileMaker(records[Filtered..]);
records.RemoveRange(Filtered, records.Count - Filtered);
alerts.Database.Write(connection =>
    connection.Execute(
        "INSERT INTO users VALUES (@id, @id, @id, '', NULL, false, true, false, 0)", Enumerable.Range(0, (count / ProfilesOfOneUser) + 1).Select(id => new { id }))
    + connection.Execute(
        "INSERT INTO profiles (user_id, name, definition, is_paused, marks, next_poll_at) VALUES (@user, '', @definition, false, '', 0)",
        Enumerable.Range(0, count).Select(number => new { user = number / ProfilesOfOneUser, definition = maker.Next().Encode() })));

var watch = Stopwatch.StartNew();
var index = new ChangeLogMatcher(alerts, installation.Search).LoadProfiles(archive.Definition, CancellationToken.None).Index;
var loading = watch.Elapsed;
watch.Restart();
var matches = records.ConvertAll(record => index.FindMatches(record, _ => true).Count);
var (indexed, memory) = (records.Count / watch.Elapsed.TotalSeconds, Process.GetCurrentProcess().PeakWorkingSet64);

var (matcher, queries) = (new Matcher(archive.Definition.Language), index.Queries.ToList());
int CheckEach(Record record) => queries.Count(query => matcher.Matches(query, record));
CheckEach(records[^1]);
watch.Restart();
var expected = records.Take(ChecksByMatcher / count).Select(CheckEach).ToList();
var plain = expected.Count / watch.Elapsed.TotalSeconds;
var agrees = expected.SequenceEqual(matches.Take(expected.Count));

Console.WriteLine(
    $"| {count:N0} | {loading.TotalSeconds:0.0} s | {matches.Average():0.0} | {indexed:N0} | {plain:0.00} | {indexed / plain:N0} "
    + $"| {memory / 1_000_000:N0} MB |{(agrees ? "" : " THEY DISAGREE")}");
return agrees && indexed / plain >= 200 && (count > 100_000 || memory <= 1_000_000_000) ? 0 : 1;
