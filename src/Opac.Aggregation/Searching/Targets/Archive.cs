namespace Opac.Aggregation.Searching.Targets;

/// <summary>A configured archive and the target that speaks to it.</summary>
internal sealed record Archive(TargetDefinition Definition, ISearchTarget Target)
{
    public ArchiveHealth Health { get; } = new();
}
