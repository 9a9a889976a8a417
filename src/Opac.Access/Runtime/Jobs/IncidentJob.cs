using NodaTime;
using Opac.Access.Runtime.Incidents;
using Opac.Aggregation.Site;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Looks for incidents and mails them, if the site asks for that. Every node looks, and one sends.</summary>
internal sealed class IncidentJob(
    SiteStore store,
    SiteReloader reloader,
    SourceLoader sources,
    IClock clock,
    ILogger log
) : IJob
{
    private const int QuietIntervalsBeforeEnd = 3;

    private static readonly Duration MaxInterval = Duration.FromMinutes(1);

    private Instant? lastSurveyAt;

    public string Name => "The mail about incidents";

    public async Task RunAsync(CancellationToken cancellation)
    {
        var site = reloader.Current;
        if (site.Settings.Notify is not { } settings)
        {
            return;
        }

        var interval = Duration.Min(Duration.FromTimeSpan(settings.Delay), MaxInterval);
        var now = clock.GetCurrentInstant();
        if (lastSurveyAt <= now && now < lastSurveyAt + interval)
        {
            return;
        }

        lastSurveyAt = now;
        var quietPeriod = interval * QuietIntervalsBeforeEnd;
        await new IncidentSurvey(store.Incidents, site.Search, sources, clock, quietPeriod).RunAsync(cancellation);

        var notifier = new IncidentNotifier(store, site.Settings, settings, log);
        using var senderLock = notifier.SenderLock.TryAcquire();
        if (senderLock is not null)
        {
            await notifier.SendNewsAsync(cancellation);
        }
    }
}
