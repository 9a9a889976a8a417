namespace Opac.Aggregation.Searching.Targets;

/// <summary>A configured archive, with the target that answers for it.</summary>
internal sealed record Archive(TargetDefinition Definition, ISearchTarget Target)
{
    public ArchiveHealth Health { get; } = new();
}
