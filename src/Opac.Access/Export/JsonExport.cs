using System.Text.Json;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Export;

/// <summary>Writes records as <see cref="ResultJson"/> does, but with the archives' outcomes after them.</summary>
internal sealed class JsonExport(RecordExport export, Stream stream) : IExportWriter
{
    private static readonly JsonSerializerOptions Options = ResultJson.Configure(
        new JsonSerializerOptions(JsonSerializerDefaults.Web)
    );

    private static readonly JsonWriterOptions WriterOptions = new() { Encoder = Options.Encoder, Indented = true };

    private readonly Utf8JsonWriter output = new(stream, WriterOptions);

    public ValueTask StartAsync()
    {
        output.WriteStartObject();
        output.WriteStartArray("records");
        return ValueTask.CompletedTask;
    }

    public ValueTask WriteAsync(FoundRecord found)
    {
        JsonSerializer.Serialize(output, RecordJson.From(found), Options);
        return ValueTask.CompletedTask;
    }

    public ValueTask EndAsync()
    {
        output.WriteEndArray();
        output.WritePropertyName("targets");
        JsonSerializer.Serialize(output, export.Outcomes.Select(OutcomeJson.From), Options);
        output.WriteBoolean("complete", !export.Warnings.Any());
        if (export.Notices is { Count: > 0 } notices)
        {
            output.WritePropertyName("notices");
            JsonSerializer.Serialize(output, notices, Options);
        }

        output.WriteEndObject();
        return ValueTask.CompletedTask;
    }

    public ValueTask DisposeAsync() => output.DisposeAsync();
}
