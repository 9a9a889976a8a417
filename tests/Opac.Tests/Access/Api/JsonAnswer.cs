using System.Net.Http.Headers;
using System.Text.Json.Nodes;

namespace Opac.Tests.Access.Api;

/// <summary>What a JSON route answered.</summary>
/// <param name="Body">Null if the answer has none.</param>
internal sealed record JsonAnswer(int Status, HttpResponseHeaders Headers, JsonNode Body)
{
    public string ETag => Headers.ETag?.Tag;

    /// <summary>The message of a problem.</summary>
    public string Detail => (string)Body["detail"];

    /// <summary>Returns a record's values of one element, joined by '|'.</summary>
    public string Values(string element) => string.Join('|', Body["fields"][element]?.AsArray() ?? []);

    /// <summary>Returns a record's roles, each as "value: role".</summary>
    public string[] Roles() => [.. Body["roles"]?.AsArray().Select(role => $"{role["value"]}: {role["role"]}") ?? []];
}
