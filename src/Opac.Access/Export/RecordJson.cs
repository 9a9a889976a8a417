using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

// One record of a result, with the archive that it comes from.
internal sealed record RecordJson(
    string Target,
    string Identifier,
    [property: Description("The values of each Dublin Core element, such as title or date.issued.")]
        IReadOnlyDictionary<string, string[]> Fields,
    [property: Description("The same programme in other archives.")] IReadOnlyList<ReferenceJson> AlsoIn
)
{
    [Description("What the people in fields did; absent when the record names no role.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RoleJson>? Roles { get; init; }

    [Description("The typed words that it lacks, which only match=best allows; absent when it lacks none.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? MissingWords { get; init; }

    [Description("Why it stands where it does; only with explain, in the order of relevance.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RankJson? Explanation { get; init; }

    [Description("What a change has to name; only where one record is given to someone who may edit it.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Version { get; init; }

    public static RecordJson From(FoundRecord found)
    {
        var record = found.Record;
        var duplicates = found.Duplicates.Select(other => new ReferenceJson(other.Target.Id, other.Record.Identifier));
        var roles = ListRoles(record);
        return new RecordJson(found.Target.Id, record.Identifier, GroupValues(record), [.. duplicates])
        {
            Roles = roles.Count == 0 ? null : roles,
            MissingWords = found.MissingWords.Count == 0 ? null : found.MissingWords,
            Explanation = RankJson.From(found),
        };
    }

    private static Dictionary<string, string[]> GroupValues(Record record)
    {
        var valuesByElement = record.Fields.GroupBy(field => field.Element.Name, field => field.Text);
        return valuesByElement.ToDictionary(values => values.Key, values => values.Distinct().ToArray());
    }

    private static List<RoleJson> ListRoles(Record record)
    {
        var fieldsWithRole = record.Fields.Where(field => field.Role is not null);
        return [.. fieldsWithRole.Select(field => new RoleJson(field.Element.Name, field.Text, field.Role!))];
    }
}
