using Opac.Aggregation.Configuration;

namespace Opac.Aggregation.Searching;

/// <summary>A configured archive and the target that speaks to it.</summary>
internal sealed record Archive(TargetDefinition Definition, ISearchTarget Target);
