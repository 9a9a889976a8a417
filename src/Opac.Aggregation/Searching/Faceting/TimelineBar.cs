using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Faceting;

/// <summary>One period of a timeline, with the number of hits that have a date in it.</summary>
internal readonly record struct TimelineBar(YearRange Period, long Count);
