using System.Text.Json.Nodes;

namespace Opac.Tests.Support;

/// <summary>Reads a search result in JSON.</summary>
internal static class SearchResults
{
    /// <summary>Returns one property of each item in a list of the result, with null where an item lacks it.</summary>
    public static string[] Column(this JsonNode result, string name, string list = "records") =>
        [.. result[list].AsArray().Select(item => item[name]?.ToString())];
}
