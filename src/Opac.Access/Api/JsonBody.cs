using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Api;

/// <summary>Reads the body of a request that changes something.</summary>
internal static class JsonBody
{
    public const string MediaType = "application/json";

    // A mistyped member must not save something else than was meant.
    public static JsonSerializerOptions StrictOptions { get; } =
        new(JsonSerializerDefaults.Web) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    /// <param name="noun">What the body has to be, such as "profile".</param>
    /// <exception cref="RequestException">The body is something else.</exception>
    public static async Task<T> ReadAsync<T>(HttpRequest request, string noun, JsonSerializerOptions options)
        where T : class
    {
        // Another site's form cannot send this media type, so a session's cookie is safe without an anti-forgery token.
        var body = request.HasJsonContentType() ? await DeserialiseAsync<T>(request, noun, options) : null;
        return body ?? throw new RequestException($"Expected a {noun}, as {MediaType}.");
    }

    private static async Task<T?> DeserialiseAsync<T>(HttpRequest request, string noun, JsonSerializerOptions options)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, options, request.HttpContext.RequestAborted);
        }
        catch (JsonException exception)
        {
            var path = CleanText.Excerpt(exception.Path ?? "$");
            throw new RequestException(
                $"This is no {noun}: its JSON is malformed at {path}, or has an unknown member or a wrong type there."
            );
        }
    }
}
