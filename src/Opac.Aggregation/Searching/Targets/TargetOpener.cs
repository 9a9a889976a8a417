namespace Opac.Aggregation.Searching.Targets;

/// <summary>Must be quick and must not fail: a fault belongs in the outcome of a search.</summary>
internal delegate ISearchTarget TargetOpener(TargetDefinition definition, TargetContext context);
