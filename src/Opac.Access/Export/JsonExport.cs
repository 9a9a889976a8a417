using System.Text.Json;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>The JSON of a result, with the outcomes after the records.</summary>
internal sealed class JsonExport : IExportWriter
{
    private static readonly JsonSerializerOptions Options = ResultJson.Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    private readonly RecordExport export;
    private readonly Utf8JsonWriter output;

    public JsonExport(RecordExport export, Stream stream)
    {
        (this.export, output) = (export, new Utf8JsonWriter(stream, new JsonWriterOptions { Encoder = Options.Encoder, Indented = true }));
        output.WriteStartObject();
        output.WriteStartArray("records");
    }

    public ValueTask WriteAsync(FoundRecord found)
    {
        JsonSerializer.Serialize(output, RecordJson.Of(found), Options);
        return default;
    }

    public ValueTask EndAsync()
    {
        output.WriteEndArray();
        output.WritePropertyName("targets");
        JsonSerializer.Serialize(output, export.Outcomes.Select(OutcomeJson.Of), Options);
        output.WriteBoolean("complete", !export.Shortfalls.Any());
        output.WriteEndObject();
        return default;
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();
}
