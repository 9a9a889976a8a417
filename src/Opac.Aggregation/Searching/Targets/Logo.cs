namespace Opac.Aggregation.Searching.Targets;

internal sealed record Logo(string Path, string MediaType);
