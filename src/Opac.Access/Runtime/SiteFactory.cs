using NodaTime;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Site.Settings;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime;

/// <summary>Opens the targets that a configuration describes, and builds the search service over them.</summary>
internal sealed class SiteFactory(SiteStore store, ResultCache cache, IClock clock, ILogger log)
{
    private readonly FederationLoopGuard loopGuard = new();

    /// <param name="reusable">Archives that are open already. Each is taken over if its file is unchanged.</param>
    public SiteSnapshot Open(OpacConfiguration configuration, IReadOnlyList<Archive> reusable)
    {
        var settings = configuration.Site;
        var context = CreateTargetContext(settings);
        var archives = new List<Archive>();
        foreach (var target in configuration.Targets)
        {
            var unchanged = reusable.FirstOrDefault(archive => archive.Definition.FileVersion == target.FileVersion);
            archives.Add(unchanged ?? OpenArchive(target, context));
        }

        var catalogues = archives.Select(archive => archive.Target).OfType<LocalCatalogue>();
        new CatalogueSurvey(store.Location, [.. catalogues]).UpdateRegistry();

        var queryLog = settings.QueryLogDays > 0 ? store.Queries : null;
        return new SiteSnapshot(settings, CreateSearchService(settings, [.. archives], queryLog));
    }

    /// <summary>
    /// Opens one archive as a draft describes it, apart from those being served. The caller disposes of its target.
    /// </summary>
    public SearchService OpenForTrial(SiteSettings settings, TargetDefinition target)
    {
        var archive = OpenArchive(target, CreateTargetContext(settings));
        return CreateSearchService(settings, [archive], queryLog: null);
    }

    public TargetContext CreateTargetContext(SiteSettings settings) =>
        new(store.Location, clock, cache, settings.FetchSize, log);

    private static Archive OpenArchive(TargetDefinition target, TargetContext context) =>
        new(target, target.Open(target, context));

    private SearchService CreateSearchService(
        SiteSettings settings,
        IReadOnlyList<Archive> archives,
        QueryLog? queryLog
    )
    {
        var monitor = new SearchMonitor(log, clock, queryLog);
        return new SearchService(settings.ToSearchSettings(), archives, loopGuard, log, monitor, store.Thesaurus);
    }
}
