using Opac.Access.Api;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Alerts;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Carries out the operations of the SOAP contract, for one request.</summary>
internal sealed class OpacService(
    SearchService search,
    Caller caller,
    AlertProfileService profiles,
    IHttpContextAccessor http
) : IOpacService
{
    private CancellationToken Cancellation => http.HttpContext?.RequestAborted ?? default;

    public Task<TargetList> ListTargets()
    {
        var targets = search.TargetsFor(caller).Select(AnswerTranslator.ToContract);
        return Task.FromResult(new TargetList { Target = [.. targets] });
    }

    public Task<CollectionList> ListCollections()
    {
        var collections = search
            .CollectionsFor(caller)
            .Select(collection => AnswerTranslator.ToContract(collection, search.TargetsFor(caller)));
        return Task.FromResult(new CollectionList { Collection = [.. collections] });
    }

    public async Task<SearchAnswer> Search(SearchParameters? request)
    {
        var result = await search.SearchAsync(SearchParametersReader.Read(request, search, caller), Cancellation);
        return AnswerTranslator.ToContract(result);
    }

    public async Task<DublinCoreRecord> GetRecord(RecordReference? request)
    {
        if (request is not { Target: { } target, Identifier: { } identifier })
        {
            throw new RequestException("Expected a request with a Target and an Identifier.");
        }

        return AnswerTranslator.ToContract(await search.FindRecordAsync(target, identifier, caller, Cancellation));
    }

    public Task<ConceptList> LookUpConcepts(ConceptLookup? request)
    {
        var concepts = ThesaurusApi.LookUp(search, caller, request?.Text, request?.Lang);
        return Task.FromResult(new ConceptList { Concept = [.. concepts.Select(AnswerTranslator.ToContract)] });
    }

    public Task<ExpansionList> Expand(SearchParameters? request)
    {
        var expansions = ThesaurusApi.Expand(search, SearchParametersReader.Read(request, search, caller));
        return Task.FromResult(new ExpansionList { Expansion = [.. expansions.Select(AnswerTranslator.ToContract)] });
    }

    public Task<ProfileList> ListProfiles()
    {
        var descriptions = ProfileApi.List(profiles).Select(ProfileTranslator.ToContract);
        return Task.FromResult(new ProfileList { Profile = [.. descriptions] });
    }

    public async Task<ProfileDescription> SaveProfile(ProfileDescription? request)
    {
        var draft = ProfileTranslator.FromContract(request);
        var saved = await ProfileApi.SaveAsync(profiles, draft.Id, draft);
        return ProfileTranslator.ToContract(saved);
    }

    public Task<ProfileList> DeleteProfile(ProfileReference? request)
    {
        profiles.Delete(request?.Id);
        return ListProfiles();
    }

    public async Task<PreviewAnswer> PreviewProfile(ProfileDescription? request)
    {
        var draft = ProfileTranslator.FromContract(request);
        var (total, records, warnings) = await profiles.PreviewAsync(draft.Id, draft.ToDefinition(), Cancellation);
        return new PreviewAnswer
        {
            Total = total,
            Record = [.. records.Select(AnswerTranslator.ToContract)],
            Remark = [.. warnings.Select(warning => warning.ToString())],
        };
    }
}
