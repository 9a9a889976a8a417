namespace Opac.Aggregation.Site.Logs;

/// <summary>A query, with the number of times that it was searched for.</summary>
internal readonly record struct QueryCount(string Query, long Count);
