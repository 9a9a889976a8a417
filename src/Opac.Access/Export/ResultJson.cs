using System.ComponentModel;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Access.Api;
using Opac.Aggregation.Searching;

namespace Opac.Access.Export;

/// <summary>A result as the command line and the JSON route give it.</summary>
internal sealed record ResultJson(IReadOnlyList<OutcomeJson> Targets, IReadOnlyList<RecordJson> Records)
{
    private static readonly JsonSerializerOptions Indented = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web) { WriteIndented = true });

    public static JsonSerializerOptions Unescaped { get; } = Configure(new JsonSerializerOptions());

    [Description("What the thesaurus added; absent when it added nothing.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AdditionJson>? Additions { get; init; }

    public static ResultJson Of(SearchResult result) => new([.. result.Targets.Select(OutcomeJson.Of)], [.. result.Records.Select(RecordJson.Of)])
    {
        Additions = AdditionJson.Of(result.Targets.Select(outcome => outcome.Expansion)) is [_, ..] additions ? additions : null,
    };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // The strict encoder guards JSON that is pasted into HTML, and would make every apostrophe unreadable.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        return options;
    }

    public static void Write(SearchResult result, TextWriter output) => output.WriteLine(JsonSerializer.Serialize(Of(result), Indented));
}

internal sealed record OutcomeJson(
    string Id,
    [property: Description("ok, partial, failed or skipped.")] string Status,
    [property: Description("Null when the archive failed or was skipped.")] long? Total,
    bool Exact,
    [property: Description("Why the status is not ok.")] string? Message,
    [property: Description("Only from opac search --explain."), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<string>? Explanation = null)
{
    public static OutcomeJson Of(TargetOutcome outcome) => new(outcome.Target.Id, outcome.StatusName, outcome.Total, outcome.IsExact, outcome.Message, outcome.Explanation);
}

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

internal sealed record ReferenceJson(string Target, string Identifier);

internal sealed record RoleJson(string Element, string Value, string Role);
