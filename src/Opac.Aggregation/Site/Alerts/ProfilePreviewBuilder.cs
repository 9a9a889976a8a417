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
internal sealed class ProfilePreviewBuilder(Instant since, List<LocalizableText> warnings)
{
    private const int MaxChangesPerArchive = 20_000;
    private const int MaxShownPerArchive = 10;

    private readonly List<FoundRecord> shown = [];
    private long total;

    public void Add(Archive archive, Query query, CancellationToken cancellation)
    {
        var target = archive.Definition;
        try
        {
            if (archive.Target is IChangeFeed feed)
            {
                var matches = FindRecentMatches(feed, target, query, cancellation);
                var latest = matches.TakeLast(MaxShownPerArchive).Reverse();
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

    private List<Record> FindRecentMatches(
        IChangeFeed feed,
        TargetDefinition target,
        Query query,
        CancellationToken cancellation
    )
    {
        var start = feed.ChangeNumberBefore(since);
        var last = feed.ChangeNumberAt(feed.Mark) ?? 0;
        if (last - start > MaxChangesPerArchive)
        {
            warnings.Add(
                LocalizableText.Of(
                    "Of the archive '{0}', only the latest {1} changes were looked at.",
                    target.Id,
                    MaxChangesPerArchive
                )
            );
        }

        var matcher = new Matcher(target.Language);
        var matches = new List<Record>();
        var changes = feed.ReadChangesAfter(Math.Max(start, last - MaxChangesPerArchive), last);
        while (changes.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var change in changes)
            {
                if (change.ArrivalNumber > start && change.Record is { } record && matcher.Matches(query, record))
                {
                    matches.Add(record);
                }
            }

            changes = feed.ReadChangesAfter(changes[^1].Number, last);
        }

        return matches;
    }
}
