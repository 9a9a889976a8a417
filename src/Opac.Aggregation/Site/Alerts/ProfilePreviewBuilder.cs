using NodaTime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Builds a <see cref="ProfilePreview"/> from the catalogues' change logs, one archive at a time.</summary>
/// <param name="since">Records that arrived before this time are left out.</param>
/// <param name="warnings">The warnings so far. Those about archives are added to them.</param>
/// <param name="archiveCount">How many archives will be added. They share the time for matching.</param>
internal sealed class ProfilePreviewBuilder(
    Instant since,
    List<LocalizableText> warnings,
    int archiveCount,
    TimeProvider time
)
{
    private const int MaxChangesPerArchive = 20_000;
    private const int MaxShownPerArchive = 10;
    private const int ChangesPerRead = 250;

    private static readonly TimeSpan MaxMatchingTime = TimeSpan.FromSeconds(3);

    private readonly List<FoundRecord> shown = [];
    private long total;
    private int archivesLeft = archiveCount;
    private TimeSpan timeLeft = MaxMatchingTime;

    public void Add(Archive archive, Query query, CancellationToken cancellation)
    {
        var target = archive.Definition;
        var timeForOthers = timeLeft - (timeLeft / archivesLeft);
        archivesLeft--;
        try
        {
            if (archive.Target is IChangeFeed feed)
            {
                var matches = FindRecentMatches(feed, target, query, timeForOthers, cancellation);
                var latest = matches.Take(MaxShownPerArchive);
                total += matches.Count;
                shown.AddRange(latest.Select(record => new FoundRecord(target, record)));
            }

            if (target.IsLive)
            {
                warnings.Add(
                    LocalizableText.Of(
                        "The archive '{0}' is searched live, and does not tell when its records arrived.",
                        target.Id
                    )
                );
            }
        }
        catch (OpacException)
        {
            warnings.Add(LocalizableText.Of("The archive '{0}' cannot be read just now.", target.Id));
        }
    }

    public ProfilePreview Build() => new(total, shown, warnings);

    /// <summary>Reads the changes after one number and up to another, with the latest first.</summary>
    private static IEnumerable<RecordChange> ReadBackwards(IChangeFeed feed, long after, long last)
    {
        for (var end = last; end > after; end -= ChangesPerRead)
        {
            var stretch = new Stack<RecordChange>();
            var batch = feed.ReadChangesAfter(Math.Max(after, end - ChangesPerRead), end);
            while (batch.Count > 0)
            {
                foreach (var change in batch)
                {
                    stretch.Push(change);
                }

                batch = feed.ReadChangesAfter(batch[^1].Number, end);
            }

            foreach (var change in stretch)
            {
                yield return change;
            }
        }
    }

    /// <param name="timeForOthers">The part of the time that has to be left for the archives still to come.</param>
    /// <returns>The matches, with the latest first.</returns>
    private List<Record> FindRecentMatches(
        IChangeFeed feed,
        TargetDefinition target,
        Query query,
        TimeSpan timeForOthers,
        CancellationToken cancellation
    )
    {
        var start = feed.ChangeNumberBefore(since);
        var last = feed.ChangeNumberAt(feed.Mark) ?? 0;
        var lookedAfter = Math.Max(start, last - MaxChangesPerArchive);
        var matcher = new Matcher(target.Language);
        var matches = new List<Record>();
        foreach (var change in ReadBackwards(feed, lookedAfter, last))
        {
            cancellation.ThrowIfCancellationRequested();
            if (timeLeft <= timeForOthers)
            {
                lookedAfter = change.Number;
                break;
            }

            var startTimestamp = time.GetTimestamp();
            if (change.ArrivalNumber > start && change.Record is { } record && matcher.Matches(query, record))
            {
                matches.Add(record);
            }

            timeLeft -= time.GetElapsedTime(startTimestamp);
        }

        if (lookedAfter > start)
        {
            WarnOfCut(target, changeCount: (int)(last - lookedAfter));
        }

        return matches;
    }

    private void WarnOfCut(TargetDefinition target, int changeCount) =>
        warnings.Add(
            LocalizableText.Of(
                "Of the archive '{0}', only the latest {1} changes were looked at.",
                target.Id,
                changeCount
            )
        );
}
