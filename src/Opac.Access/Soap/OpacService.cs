using Opac.Access.Api;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Site.Alerts;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Carries out the operations of the SOAP contract, for one request.</summary>
/// <remarks>
/// A client fails on an element that its copy of the WSDL lacks. Only a request with a Match shows that the client
/// knows of notices, so only its answer has any.
/// </remarks>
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
        var result = await search.SearchAsync(await ReadAsync(request), Cancellation);
        var notices = request?.Match is null ? [] : ResultNotices.ListFor(result, GetQueryText(request));
        return AnswerTranslator.ToContract(result, notices);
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

    public async Task<ExpansionList> Expand(SearchParameters? request)
    {
        var searchRequest = await ReadAsync(request);
        var expansions = await ThesaurusApi.ExpandAsync(search, searchRequest, GetQueryText(request), Cancellation);
        if (request?.Match is null)
        {
            expansions = expansions.ConvertAll(expansion => expansion with { Notices = null });
        }

        return new ExpansionList { Expansion = [.. expansions.Select(AnswerTranslator.ToContract)] };
    }

    public Task<ProfileList> ListProfiles()
    {
        var descriptions = ProfileApi.List(profiles).Select(ProfileTranslator.ToContractWithoutMatch);
        return Task.FromResult(new ProfileList { Profile = [.. descriptions] });
    }

    public Task<ProfileDescription> GetProfile(ProfileReference? request) =>
        Task.FromResult(ProfileTranslator.ToContract(ProfileApi.Get(request?.Id ?? "", profiles)));

    public async Task<ProfileDescription> SaveProfile(ProfileDescription? request)
    {
        var draft = ProfileTranslator.FromContract(request);
        var saved = await ProfileApi.SaveAsync(profiles, draft.Id, draft);
        return draft.Match is null
            ? ProfileTranslator.ToContractWithoutMatch(saved)
            : ProfileTranslator.ToContract(saved);
    }

    public Task<ProfileList> DeleteProfile(ProfileReference? request)
    {
        profiles.Delete(request?.Id);
        return ListProfiles();
    }

    public async Task<PreviewAnswer> PreviewProfile(ProfileDescription? request)
    {
        var draft = ProfileTranslator.FromContract(request);
        var definition = ProfileApi.ToDefinition(profiles, draft.Id, draft);
        var preview = await profiles.PreviewAsync(draft.Id, definition, Cancellation);
        return new PreviewAnswer
        {
            Total = preview.Total,
            Record = [.. preview.Records.Select(AnswerTranslator.ToContract)],
            Remark = [.. preview.Warnings.Select(warning => warning.ToString())],
            Notice = draft.Match is null ? null : AnswerTranslator.ToContract(NoticeJson.ListOrNull(preview.Notices)),
        };
    }

    /// <returns>Null for a query that came as a tree.</returns>
    private static string? GetQueryText(SearchParameters? request) => request?.Tree is null ? request?.Query : null;

    private Task<SearchRequest> ReadAsync(SearchParameters? request) =>
        new SearchParametersReader(search, caller).ReadAsync(request ?? new SearchParameters(), Cancellation);
}
