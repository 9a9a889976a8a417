using System.Diagnostics;
using Opac.Aggregation.Records;

namespace Opac.AlertSpeed;

/// <summary>One timed pass of records through the profiles.</summary>
/// <param name="MatchCounts">For each record, the number of profiles that it matches.</param>
internal sealed record Filtering(List<int> MatchCounts, double RecordsPerSecond)
{
    public static Filtering Measure(IEnumerable<Record> records, Func<Record, int> countMatches)
    {
        var stopwatch = Stopwatch.StartNew();
        var matchCounts = records.Select(countMatches).ToList();
        return new Filtering(matchCounts, matchCounts.Count / stopwatch.Elapsed.TotalSeconds);
    }
}
