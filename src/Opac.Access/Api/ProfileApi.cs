using System.ComponentModel;
using System.Text.Json;
using Opac.Access.Export;
using Opac.Access.Hosting;
using Opac.Aggregation.Alerts;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Aggregation.Translation;

namespace Opac.Access.Api;

/// <summary>A saved search, of whose new hits its owner is told.</summary>
internal sealed record ProfileJson
{
    [Description("Only in answers.")]
    public string? Id { get; init; }

    [Description("Its query when absent.")]
    public string? Name { get; init; }

    [Description("In the query language, on any element.")]
    public string? Query { get; init; }

    [Description("A query for each of some elements. A record has to match them all.")]
    public Dictionary<string, string?>? Fields { get; init; }

    [Description("Archives' ids; all when absent.")]
    public IReadOnlyList<string?>? Targets { get; init; }

    public string? Collection { get; init; }

    public bool Translate { get; init; }

    public bool Synonyms { get; init; }

    public bool Narrower { get; init; }

    public bool Broader { get; init; }

    public bool Related { get; init; }

    public string? Lang { get; init; }

    public IReadOnlyList<string?>? Without { get; init; }

    public bool Paused { get; init; }

    [Description("Only in answers: that it can match nothing, is covered by another, or may have missed records.")]
    public IReadOnlyList<string>? Remarks { get; init; }

    public static ProfileJson Of(AlertProfile profile, IEnumerable<LocalizableText> remarks)
    {
        var asked = profile.Asked;
        var ways = asked.Expansion.Ways;
        return new ProfileJson
        {
            Id = $"{profile.Id}",
            Name = profile.Name,
            Query = asked.Fields.FirstOrDefault(one => one.Element == "")?.Query,
            Fields = asked.Fields.Where(one => one.Element != "").ToDictionary(one => one.Element, one => (string?)one.Query),
            Targets = asked.Targets,
            Collection = asked.Collection,
            Translate = ways.Contains(ExpansionKind.Translate),
            Synonyms = ways.Contains(ExpansionKind.Synonyms),
            Narrower = ways.Contains(ExpansionKind.Narrower),
            Broader = ways.Contains(ExpansionKind.Broader),
            Related = ways.Contains(ExpansionKind.Related),
            Lang = asked.Expansion.Language,
            Without = [.. asked.Expansion.Without],
            Paused = profile.IsPaused,
            Remarks = [.. remarks.Select(remark => remark.ToString())],
        };
    }

    public ProfileDefinition ToDefinition() => new([new FieldQuery("", Query ?? ""), .. Fields?.Select(one => new FieldQuery(one.Key, one.Value ?? "")) ?? []])
    {
        Targets = HttpParameters.TargetIds(Targets ?? []),
        Collection = Collection,
        Expansion = ExpansionOptions.Of(way => new[] { Translate, Synonyms, Narrower, Broader, Related }[(int)way], Lang, Without),
    };
}

internal sealed record PreviewJson([property: Description("Matches of the last 30 days.")] long Total, IReadOnlyList<RecordJson> Records, IReadOnlyList<string> Remarks);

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
