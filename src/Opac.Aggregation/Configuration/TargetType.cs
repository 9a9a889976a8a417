using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Configuration;

/// <summary>A value of a target file's <c>type</c>, with the reader of that type's own elements.</summary>
internal sealed record TargetType(string Name, Func<TargetFile, TargetOpener> Read);
