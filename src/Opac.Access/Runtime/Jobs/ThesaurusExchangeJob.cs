using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Import.Vocabularies;

namespace Opac.Access.Runtime.Jobs;

/// <summary>Exchanges candidates and decisions with the thesaurus's centre, at the configured interval.</summary>
internal sealed class ThesaurusExchangeJob(SiteDatabase database, ThesaurusStore thesaurus, SiteReloader reloader)
    : IJob
{
    public string Name => "The thesaurus";

    /// <summary>Where exchanges are frequent, a failure delays the next one by no more than their interval.</summary>
    public TimeSpan? PauseAfterFailure
    {
        get
        {
            var interval = reloader.Current.Settings.Thesaurus.Centre?.Interval;
            return interval < JobRunner.DefaultPauseAfterFailure ? interval : null;
        }
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        var site = reloader.Current;
        if (site.Settings.Thesaurus.Centre is not { Interval: { } interval } centre)
        {
            return;
        }

        // Of the nodes that share a store, only one gets the claim in each interval.
        if (database.TryClaimDueWork("exchange", interval))
        {
            await new CentreClient(centre, site.Search, thesaurus).ExchangeAsync(cancellation);
        }
    }
}
