using Opac.Access.Api;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

internal sealed partial class OpacService
{
    public Task<ProfileList> ListProfiles() => Task.FromResult(new ProfileList { Profile = [.. ProfileApi.All(desk).Select(Translated)] });

    public async Task<ProfileDescription> SaveProfile(ProfileDescription? request)
    {
        var asked = Asked(request);
        return Translated(await ProfileApi.SaveAsync(desk, asked.Id, asked));
    }

    public Task<ProfileList> DeleteProfile(ProfileReference? request)
    {
        desk.Delete(request?.Id);
        return ListProfiles();
    }

    public Task<PreviewAnswer> PreviewProfile(ProfileDescription? request)
    {
        var asked = Asked(request);
        var (total, records, remarks) = desk.Preview(asked.Id, asked.ToDefinition(), Cancellation);
        return Task.FromResult(new PreviewAnswer { Total = total, Record = [.. records.Select(Translated)], Remark = [.. remarks.Select(remark => remark.ToString())] });
    }

    private static ProfileJson Asked(ProfileDescription? request) => request is null ? new ProfileJson() : new ProfileJson
    {
        Id = string.IsNullOrEmpty(request.Id) ? null : request.Id,
        Name = request.Name,
        Query = request.Query,
        Fields = request.Field?.GroupBy(field => field?.Element ?? "").ToDictionary(
            same => same.Key, same => same.Count() == 1 ? same.First()?.Query : throw new RequestException($"Expected one Field for the element '{CleanText.Excerpt(same.Key)}'.")),
        Targets = request.Target,
        Collection = request.Collection,
        Translate = request.Translate ?? false,
        Synonyms = request.Synonyms ?? false,
        Narrower = request.Narrower ?? false,
        Broader = request.Broader ?? false,
        Related = request.Related ?? false,
        Lang = request.Lang,
        Without = request.Without,
        Paused = request.Paused ?? false,
    };

    private static ProfileDescription Translated(ProfileJson profile) => new()
    {
        Id = profile.Id,
        Name = profile.Name,
        Query = profile.Query,
        Field = profile.Fields?.Select(field => new ProfileField { Element = field.Key, Query = field.Value }).ToArray(),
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
    };
}
