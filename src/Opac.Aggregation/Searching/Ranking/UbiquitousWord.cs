using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>A word form that nearly every record of an archive has in one element, as it does its publisher.</summary>
internal readonly record struct UbiquitousWord(Element Element, string Form);
