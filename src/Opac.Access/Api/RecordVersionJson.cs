using System.ComponentModel;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>One change of one record.</summary>
internal sealed record RecordVersionJson(
    [property: Description("added, changed, deleted or withdrawn.")] string Kind,
    [property: Description("Null if the change is older than the history.")] ChangeSetJson? ChangeSet,
    [property: Description("The elements that it changed; all of them if the version before it has expired.")]
        IReadOnlyList<DifferenceJson> Differences
)
{
    public static RecordVersionJson From(RecordVersion version)
    {
        var kind = version.Kind.ToString().ToLowerInvariant();
        var changeSet = version.ChangeSet is { } set ? ChangeSetJson.From(set) : null;
        return new RecordVersionJson(kind, changeSet, version.Differences.ConvertAll(DifferenceJson.From));
    }
}
