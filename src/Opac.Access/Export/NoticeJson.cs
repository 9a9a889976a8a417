using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Aggregation.Queries.Reading;

namespace Opac.Access.Export;

// Says how a query was read or loosened.
internal sealed record NoticeJson(
    [property: Description("Tells the kinds of notices apart, such as corrected or loosened.")] string Code,
    string Message
)
{
    [Description("The query as the notice suggests that it be typed; absent when it suggests nothing.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Offer { get; init; }

    // Gives null where there is no notice, so that the member is left out. Without a text, nothing can be offered.
    public static List<NoticeJson>? ListOrNull(IEnumerable<Notice> notices, string? queryText = null)
    {
        var listed = notices.Select(notice => From(notice, queryText)).ToList();
        return listed.Count == 0 ? null : listed;
    }

    public static NoticeJson From(Notice notice, string? queryText) =>
        new(notice.Code, notice.Message.ToString())
        {
            Offer = queryText is null ? null : notice.Offer?.ApplyTo(queryText),
        };
}
