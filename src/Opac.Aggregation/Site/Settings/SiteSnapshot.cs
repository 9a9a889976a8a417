using Opac.Aggregation.Searching;

namespace Opac.Aggregation.Site.Settings;

/// <summary>
/// One version of the configuration, in use: the site's settings and the search service over its archives.
/// A reload makes a new snapshot, and a request keeps the one that it started with.
/// </summary>
internal sealed record SiteSnapshot(SiteSettings Settings, SearchService Search);
