using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.Registry;

/// <summary>The archive that a store's records belong to, as far as it can be told from another with its id.</summary>
/// <param name="Fingerprint">Stands for the archive's name, or for its mapping if it has no name.</param>
/// <param name="Groups">The groups that may search it, between spaces, or null if anyone may.</param>
internal sealed record StoreOwner(string Fingerprint, string? Groups)
{
    private const char GroupSeparator = ' ';

    /// <summary>The owner of a store whose target file was never seen. Its records may be for nobody's eyes.</summary>
    public static StoreOwner Unknown { get; } = new(Fingerprint: "", Groups: "");

    public bool IsRestricted => Groups is not null;

    public static StoreOwner Of(TargetDefinition archive)
    {
        var name = archive.Name.In(Languages.English);
        var hasOwnName = name != archive.Id;
        var fingerprint = Aggregation.Text.Fingerprint.Of(hasOwnName ? name : archive.MappingVersion);
        var groups = archive.Groups is null ? null : string.Join(GroupSeparator, archive.Groups);
        return new StoreOwner(fingerprint, groups);
    }

    /// <summary>Whether someone may search this archive who may not search the other.</summary>
    public bool AdmitsMoreThan(StoreOwner other)
    {
        if (other.Groups is null)
        {
            return false;
        }

        if (Groups is null)
        {
            return true;
        }

        var otherGroups = other.Groups.Split(GroupSeparator);
        return !otherGroups.Contains(GroupNames.AnyUser) && Groups.Split(GroupSeparator).Except(otherGroups).Any();
    }
}
