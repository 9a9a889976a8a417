using Opac.Targets.Catalogue.Edits;

namespace Opac.Access.Api;

/// <summary>The values of one element before and after a change.</summary>
internal sealed record DifferenceJson(
    string Element,
    IReadOnlyList<FieldValueJson> Before,
    IReadOnlyList<FieldValueJson> After
)
{
    public static DifferenceJson From(ElementChange change)
    {
        var before = change.Before.Select(FieldValueJson.From);
        var after = change.After.Select(FieldValueJson.From);
        return new DifferenceJson(change.Element.Name, [.. before], [.. after]);
    }
}
