using System.IO.Hashing;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>A record as a cataloguer reads it before changing it. It may be a withdrawn or deleted one.</summary>
/// <param name="Version">
/// A text that changes with the record. An edit names it, so that a concurrent one is noticed.
/// </param>
internal sealed record EditableRecord(RecordLayers Layers, string Version)
{
    public string Identifier => Layers.Identifier;

    /// <param name="number">The number of the change that made the version.</param>
    public static EditableRecord Of(long number, StoredVersion version)
    {
        // A restored store gives the same numbers to other changes, so the content counts too.
        var hash = XxHash32.HashToUInt32(version.Body);
        return new EditableRecord(version.Layers, FormattableString.Invariant($"{number}-{hash:x8}"));
    }
}
