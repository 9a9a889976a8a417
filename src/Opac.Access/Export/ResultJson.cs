using System.ComponentModel;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>A result as the command line and the JSON route give it.</summary>
internal sealed record ResultJson(IReadOnlyList<OutcomeJson> Targets, IReadOnlyList<RecordJson> Records)
{
    private static readonly JsonSerializerOptions IndentedOptions = Configure(
        new JsonSerializerOptions(JsonSerializerDefaults.Web) { WriteIndented = true }
    );

    // The serialiser's default options, with only the changes that Configure makes.
    public static JsonSerializerOptions UnescapedOptions { get; } = Configure(new JsonSerializerOptions());

    [Description("What the thesaurus added; absent when it added nothing.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AdditionJson>? Additions { get; init; }

    [Description("How the query was read or loosened; absent when there is nothing to say.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<NoticeJson>? Notices { get; init; }

    public static ResultJson From(SearchResult result, IReadOnlyList<NoticeJson> notices)
    {
        var outcomes = result.Outcomes.Select(OutcomeJson.From).ToList();
        var records = result.Records.Select(RecordJson.From).ToList();
        var additions = AdditionJson.FromExpansions(result.Outcomes.Select(outcome => outcome.Expansion));
        return new ResultJson(outcomes, records)
        {
            Additions = additions.Count == 0 ? null : additions,
            Notices = notices.Count == 0 ? null : notices,
        };
    }

    // Applies the settings that all JSON answers share to the options, and returns them.
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        // The strict encoder guards JSON that is pasted into HTML, and would make every apostrophe unreadable.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        return options;
    }

    public static void Write(SearchResult result, IReadOnlyList<NoticeJson> notices, TextWriter output) =>
        output.WriteLine(JsonSerializer.Serialize(From(result, notices), IndentedOptions));
}
