namespace Opac.Aggregation.Searching.Targets;

/// <summary>The image file that stands for the site or an archive on the pages.</summary>
internal sealed record Logo(string Path, string MediaType);
