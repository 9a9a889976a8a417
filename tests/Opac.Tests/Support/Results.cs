using System.Text.Json.Nodes;

namespace Opac.Tests.Support;

internal static class Results
{
    public static string[] Column(this JsonNode result, string name, string list = "records") => [.. result[list].AsArray().Select(item => item[name]?.ToString())];
}
