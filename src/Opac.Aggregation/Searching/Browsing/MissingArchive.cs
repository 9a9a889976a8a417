using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Browsing;

/// <summary>An archive whose terms are missing from a scan, with a sentence that says why.</summary>
internal readonly record struct MissingArchive(TargetDefinition Archive, string Reason)
{
    public static MissingArchive Failed(TargetDefinition archive) =>
        new(archive, $"The archive '{archive.Id}' did not answer.");

    public static MissingArchive Live(TargetDefinition archive) =>
        new(archive, $"The archive '{archive.Id}' is searched live, and has no list of its terms.");
}
