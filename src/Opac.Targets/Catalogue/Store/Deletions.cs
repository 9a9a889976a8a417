using System.Collections.Frozen;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Which records an import or a harvest deletes at its end, and when it holds them back.</summary>
internal sealed record Deletions
{
    /// <summary>
    /// Whether the source was read whole, so that the records that it lacks go. Otherwise only those go that it says
    /// are withdrawn.
    /// </summary>
    public bool OfAllOthers { get; init; }

    /// <summary>The identifiers of records that the source may have after all, though they were not put.</summary>
    public IReadOnlySet<string> Spared { get; init; } = FrozenSet<string>.Empty;

    /// <summary>
    /// The share of the catalogue's records that may go, from 0 to 1. If more would, none does, and all of them are
    /// held for an administrator.
    /// </summary>
    public double MaxShare { get; init; } = 1;
}
