namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Creates the target for an archive. It must be quick and must not throw, because an archive's failure belongs in the
/// outcome of a search.
/// </summary>
internal delegate ISearchTarget TargetOpener(TargetDefinition definition, TargetContext context);
