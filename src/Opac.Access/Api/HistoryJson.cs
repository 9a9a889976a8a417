using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Access.Export;

namespace Opac.Access.Api;

/// <summary>A catalogue's change sets, or one record's versions.</summary>
internal sealed record HistoryJson
{
    [Description("Without an identifier: the change sets, the latest first.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ChangeSetJson>? ChangeSets { get; init; }

    [Description("With an identifier: " + RecordStates.Description)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? State { get; init; }

    [Description("With an identifier: the record and its version, even if it is withdrawn.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RecordJson? Record { get; init; }

    [Description("With an identifier: the versions that are kept, the latest first.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RecordVersionJson>? Versions { get; init; }
}
