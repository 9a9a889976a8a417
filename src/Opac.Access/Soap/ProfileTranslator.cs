using Opac.Access.Api;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>
/// Translates an alert profile between the SOAP contract and its JSON form, so that both entrances share their rules.
/// </summary>
internal static class ProfileTranslator
{
    /// <exception cref="RequestException">An element has more than one query.</exception>
    public static ProfileJson FromContract(ProfileDescription? profile)
    {
        if (profile is null)
        {
            return new ProfileJson();
        }

        return new ProfileJson
        {
            Id = string.IsNullOrEmpty(profile.Id) ? null : profile.Id,
            Name = profile.Name,
            Query = profile.Query,
            Fields = profile.Field is null ? null : IndexByElement(profile.Field),
            Targets = profile.Target,
            Collection = profile.Collection,
            Match = profile.Match,
            Translate = profile.Translate ?? false,
            Synonyms = profile.Synonyms ?? false,
            Narrower = profile.Narrower ?? false,
            Broader = profile.Broader ?? false,
            Related = profile.Related ?? false,
            Lang = profile.Lang,
            Without = profile.Without,
            Paused = profile.Paused ?? false,
        };
    }

    public static ProfileDescription ToContract(ProfileJson profile) =>
        new()
        {
            Id = profile.Id,
            Name = profile.Name,
            Query = profile.Query,
            Field = profile.Fields?.Select(ToProfileField).ToArray(),
            Target = profile.Targets?.OfType<string>().ToArray(),
            Collection = profile.Collection,
            Translate = profile.Translate,
            Synonyms = profile.Synonyms,
            Narrower = profile.Narrower,
            Broader = profile.Broader,
            Related = profile.Related,
            Lang = profile.Lang,
            Without = profile.Without?.OfType<string>().ToArray(),
            Paused = profile.Paused,
            Remark = profile.Remarks?.ToArray(),
            Match = profile.Match,
            Notice = AnswerTranslator.ToContract(profile.Notices),
        };

    /// <summary>Leaves out the elements that a client which does not know of match modes could not read.</summary>
    public static ProfileDescription ToContractWithoutMatch(ProfileJson profile) =>
        ToContract(profile with { Match = null, Notices = null });

    private static ProfileField ToProfileField(KeyValuePair<string, string?> field) =>
        new() { Element = field.Key, Query = field.Value };

    private static Dictionary<string, string?> IndexByElement(IEnumerable<ProfileField?> fields)
    {
        var queries = new Dictionary<string, string?>();
        foreach (var group in fields.GroupBy(field => field?.Element ?? ""))
        {
            if (group.Count() > 1)
            {
                throw new RequestException($"Expected one Field for the element '{CleanText.Excerpt(group.Key)}'.");
            }

            queries[group.Key] = group.First()?.Query;
        }

        return queries;
    }
}
