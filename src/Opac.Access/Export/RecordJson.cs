using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

internal sealed record RecordJson(
    string Target,
    string Identifier,
    [property: Description("The values of each Dublin Core element, such as title or date.issued.")] IReadOnlyDictionary<string, string[]> Fields,
    [property: Description("The same programme in other archives.")] IReadOnlyList<ReferenceJson> AlsoIn)
{
    [Description("What the people in fields did; absent when the record names no role.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RoleJson>? Roles { get; init; }

    public static RecordJson Of(FoundRecord found)
    {
        var fields = found.Record.Fields;
        var roles = fields.Where(field => field.Role is not null).Select(field => new RoleJson(field.Element.Name, field.Text, field.Role!)).ToList();
        var values = fields.GroupBy(field => field.Element.Name, field => field.Text).ToDictionary(element => element.Key, element => element.Distinct().ToArray());
        return new RecordJson(found.Target.Id, found.Record.Identifier, values, [.. found.AlsoIn.Select(twin => new ReferenceJson(twin.Target.Id, twin.Record.Identifier))])
        {
            Roles = roles.Count == 0 ? null : roles,
        };
    }
}
