using System.ComponentModel;
using Opac.Access.Http;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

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
