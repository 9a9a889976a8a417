using System.Text.Json;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.Access.Api;

/// <summary>A user's profiles, for the JSON routes and SOAP alike.</summary>
internal static class ProfileApi
{
    // A mistyped member must not save a profile that asks something else.
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web) { UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow };

    public static void Map(WebApplication application)
    {
        var routes = application.MapGroup("").WithMetadata(new OpenToAttribute(Audience.UsersAndPrograms));
        routes.MapGet("/api/profiles", All).WithSummary("Lists the user's alert profiles");
        routes.MapPost("/api/profiles", async (HttpRequest request, AlertProfileService desk) =>
        {
            var saved = await SaveAsync(desk, null, await ReadAsync(request));
            return TypedResults.Created($"{request.PathBase}/api/profiles/{saved.Id}", saved);
        }).Accepts<ProfileJson>("application/json").WithSummary("Saves a new profile");
        routes.MapPost("/api/profiles/preview", async (HttpRequest request, AlertProfileService desk) =>
        {
            var asked = await ReadAsync(request);
            var (total, records, remarks) = desk.Preview(asked.Id, asked.ToDefinition(), request.HttpContext.RequestAborted);
            return new PreviewJson(total, [.. records.Select(RecordJson.Of)], [.. remarks.Select(remark => remark.ToString())]);
        }).Accepts<ProfileJson>("application/json").WithSummary("Tells what a profile would have matched lately");
        routes.MapGet("/api/profiles/{id}", (string id, AlertProfileService desk) =>
        {
            var profile = desk.Named(id);
            return ProfileJson.Of(profile, desk.TroublesOf(profile));
        });
        routes.MapPut("/api/profiles/{id}", async (string id, HttpRequest request, AlertProfileService desk) => await SaveAsync(desk, id, await ReadAsync(request)))
            .Accepts<ProfileJson>("application/json").WithSummary("Replaces, pauses or resumes a profile");
        routes.MapDelete("/api/profiles/{id}", (string id, AlertProfileService desk) =>
        {
            desk.Delete(id);
            return TypedResults.NoContent();
        });
    }

    public static List<ProfileJson> All(AlertProfileService desk) => desk.All.ConvertAll(profile => ProfileJson.Of(profile, desk.TroublesOf(profile)));

    public static async Task<ProfileJson> SaveAsync(AlertProfileService desk, string? id, ProfileJson asked)
    {
        var (saved, remarks) = await desk.SaveAsync(id, asked.Name, asked.ToDefinition(), asked.Paused);
        return ProfileJson.Of(saved, remarks);
    }

    // Another site's form cannot send this media type, so a session's cookie is safe here.
    private static async Task<ProfileJson> ReadAsync(HttpRequest request)
    {
        try
        {
            return (request.HasJsonContentType() ? await JsonSerializer.DeserializeAsync<ProfileJson>(request.Body, Strict, request.HttpContext.RequestAborted) : null)
                ?? throw new RequestException("Expected a profile, as application/json.");
        }
        catch (JsonException fault)
        {
            throw new RequestException($"This is no profile: its JSON is malformed at {CleanText.Excerpt(fault.Path ?? "$")}, or has an unknown member or a wrong type there.");
        }
    }
}
