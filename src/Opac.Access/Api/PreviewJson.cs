using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Access.Export;

namespace Opac.Access.Api;

// What an alert profile would have matched lately.
internal sealed record PreviewJson(
    [property: Description("Matches of the last 30 days.")] long Total,
    IReadOnlyList<RecordJson> Records,
    IReadOnlyList<string> Remarks
)
{
    [Description("How the query was read; absent when there is nothing to say.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<NoticeJson>? Notices { get; init; }
}
