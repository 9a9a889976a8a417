using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Api;

/// <summary>A saved search, of whose new hits its owner is told.</summary>
internal sealed record ProfileJson
{
    // A definition holds the query on any element as that of an element without a name.
    private const string AnyElement = "";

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

    [Description(
        "exact or forms; best is kept as forms. When absent, a profile keeps its own, and a new one is exact."
    )]
    public string? Match { get; init; }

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

    [Description("Only in the answer to saving: how the query was read; absent when there is nothing to say.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<NoticeJson>? Notices { get; init; }

    public static ProfileJson From(AlertProfile profile, IEnumerable<LocalizableText> warnings)
    {
        var definition = profile.DecodedDefinition;
        var elementQueries = definition.Fields.Where(field => field.Element != AnyElement);
        var kinds = definition.Expansion.Ways;
        return new ProfileJson
        {
            Id = $"{profile.Id}",
            Name = profile.Name,
            Query = definition.Fields.FirstOrDefault(field => field.Element == AnyElement)?.Query,
            Fields = elementQueries.ToDictionary(field => field.Element, field => (string?)field.Query),
            Targets = definition.Targets,
            Collection = definition.Collection,
            Match = MatchModes.NameOf(definition.Match),
            Translate = kinds.Contains(ExpansionKind.Translate),
            Synonyms = kinds.Contains(ExpansionKind.Synonyms),
            Narrower = kinds.Contains(ExpansionKind.Narrower),
            Broader = kinds.Contains(ExpansionKind.Broader),
            Related = kinds.Contains(ExpansionKind.Related),
            Lang = definition.Expansion.Language,
            Without = [.. definition.Expansion.Without],
            Paused = profile.IsPaused,
            Remarks = [.. warnings.Select(warning => warning.ToString())],
        };
    }

    public ProfileDefinition ToDefinition(MatchMode defaultMatch)
    {
        var elementQueries = Fields?.Select(field => new FieldQuery(field.Key, field.Value ?? "")) ?? [];
        return new ProfileDefinition([new FieldQuery(AnyElement, Query ?? ""), .. elementQueries])
        {
            Targets = HttpParameters.ParseTargetIds(Targets ?? []),
            Collection = Collection,
            Match = MatchModes.Parse(Match, defaultMatch),
            Expansion = ExpansionOptions.Create(IsChosen, Lang, Without),
        };
    }

    private bool IsChosen(ExpansionKind kind) =>
        kind switch
        {
            ExpansionKind.Translate => Translate,
            ExpansionKind.Synonyms => Synonyms,
            ExpansionKind.Narrower => Narrower,
            ExpansionKind.Broader => Broader,
            ExpansionKind.Related => Related,
            _ => false,
        };
}
