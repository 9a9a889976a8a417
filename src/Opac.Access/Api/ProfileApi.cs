using Microsoft.AspNetCore.Http.HttpResults;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Api;

/// <summary>The JSON routes for a user's alert profiles. SOAP shares the public methods.</summary>
internal static class ProfileApi
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api").RequireAuthorization(Policies.UsersAndPrograms);

        // Generated clients name their classes by the OpenAPI tags, so the two tags stay as they were released.
        api.MapGet("/profiles", List).WithTags("ProfileApi").WithSummary("Lists the user's alert profiles");

        var profiles = api.MapGroup("").WithTags("opac");
        profiles
            .MapPost("/profiles", CreateAsync)
            .Accepts<ProfileJson>(JsonBody.MediaType)
            .WithSummary("Saves a new profile");
        profiles
            .MapPost("/profiles/preview", PreviewAsync)
            .Accepts<ProfileJson>(JsonBody.MediaType)
            .WithSummary("Tells what a profile would have matched lately");
        profiles.MapGet("/profiles/{id}", Get);
        profiles
            .MapPut("/profiles/{id}", ReplaceAsync)
            .Accepts<ProfileJson>(JsonBody.MediaType)
            .WithSummary("Replaces, pauses or resumes a profile");
        profiles.MapDelete("/profiles/{id}", Delete);
    }

    public static List<ProfileJson> List(AlertProfileService profiles) =>
        profiles.All.ConvertAll(profile => Describe(profile, profiles));

    /// <param name="id">The profile to replace, or null for a new one.</param>
    public static async Task<ProfileJson> SaveAsync(AlertProfileService profiles, string? id, ProfileJson draft)
    {
        var saved = await profiles.SaveAsync(id, draft.Name, ToDefinition(profiles, id, draft), draft.Paused);
        return ProfileJson.From(saved.Profile, saved.Warnings) with { Notices = NoticeJson.ListOrNull(saved.Notices) };
    }

    /// <param name="id">The profile that the draft would replace, or null for a new one.</param>
    public static ProfileDefinition ToDefinition(AlertProfileService profiles, string? id, ProfileJson draft)
    {
        // A client that does not know of match modes must not change a profile's meaning by pausing or renaming it.
        var defaultMatch = id is null ? MatchMode.Exact : profiles.Get(id).DecodedDefinition.Match;
        return draft.ToDefinition(defaultMatch);
    }

    public static ProfileJson Get(string id, AlertProfileService profiles) => Describe(profiles.Get(id), profiles);

    private static async Task<Created<ProfileJson>> CreateAsync(HttpRequest request, AlertProfileService profiles)
    {
        var saved = await SaveAsync(profiles, id: null, await ReadAsync(request));
        return TypedResults.Created($"{request.PathBase}/api/profiles/{saved.Id}", saved);
    }

    private static async Task<PreviewJson> PreviewAsync(HttpRequest request, AlertProfileService profiles)
    {
        var draft = await ReadAsync(request);
        var cancellation = request.HttpContext.RequestAborted;
        var preview = await profiles.PreviewAsync(draft.Id, ToDefinition(profiles, draft.Id, draft), cancellation);
        var remarks = preview.Warnings.Select(warning => warning.ToString());
        return new PreviewJson(preview.Total, [.. preview.Records.Select(RecordJson.From)], [.. remarks])
        {
            Notices = NoticeJson.ListOrNull(preview.Notices),
        };
    }

    private static async Task<ProfileJson> ReplaceAsync(string id, HttpRequest request, AlertProfileService profiles) =>
        await SaveAsync(profiles, id, await ReadAsync(request));

    private static NoContent Delete(string id, AlertProfileService profiles)
    {
        profiles.Delete(id);
        return TypedResults.NoContent();
    }

    private static ProfileJson Describe(AlertProfile profile, AlertProfileService profiles) =>
        ProfileJson.From(profile, profiles.GetWarnings(profile));

    private static Task<ProfileJson> ReadAsync(HttpRequest request) =>
        JsonBody.ReadAsync<ProfileJson>(request, "profile", JsonBody.StrictOptions);
}
