using Opac.Access.Api;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Translates between the SOAP contract and the search service.</summary>
internal sealed partial class OpacService(SearchService search, Caller caller, AlertProfileService desk, IHttpContextAccessor http) : IOpacService
{
    private CancellationToken Cancellation => http.HttpContext?.RequestAborted ?? default;

    public Task<TargetList> ListTargets() => Task.FromResult(new TargetList
    {
        Target =
        [
            .. search.TargetsFor(caller).Select(target => new TargetDescription
            {
                Id = target.Id,
                Type = target.Type,
                Language = target.Language,
                Name = Translated(target.Name.All.DefaultIfEmpty((null, target.Id))),
            }),
        ],
    });

    public Task<CollectionList> ListCollections() => Task.FromResult(new CollectionList
    {
        Collection =
        [
            .. search.CollectionsFor(caller).Select(collection => new CollectionDescription
            {
                Id = collection.Id,
                Parent = collection.Parent?.Id,
                Name = Translated(collection.Name.All.DefaultIfEmpty((null, collection.Id))),
                Description = Translated(collection.Description.All),
                Target = [.. search.TargetsFor(caller).Where(collection.Has).Select(target => target.Id)],
                Condition = collection.Condition?.ToString(),
            }),
        ],
    });

    public async Task<SearchAnswer> Search(SearchParameters? request)
    {
        var result = await search.SearchAsync(Asked(request), Cancellation);
        return new SearchAnswer
        {
            Total = result.Total,
            Outcome = [.. result.Targets.Select(one => new Outcome { Target = one.Target.Id, Status = one.StatusName, Total = one.Total, Exact = one.IsExact, Message = one.Message })],
            Record = [.. result.Records.Select(Translated)],
            Addition = Translated(AdditionJson.Of(result.Targets.Select(outcome => outcome.Expansion))),
        };
    }

    public async Task<DublinCoreRecord> GetRecord(RecordReference? request) => request is { Target: { } target, Identifier: { } identifier }
        ? Translated(await search.FindAsync(target, identifier, caller, Cancellation))
        : throw new RequestException("Expected a request with a Target and an Identifier.");

    public Task<ConceptList> LookUpConcepts(ConceptLookup? request) =>
        Task.FromResult(new ConceptList { Concept = [.. ThesaurusApi.LookUp(search, caller, request?.Text, request?.Lang).Select(Translated)] });

    public Task<ExpansionList> Expand(SearchParameters? request) => Task.FromResult(new ExpansionList
    {
        Expansion =
        [
            .. ThesaurusApi.Expand(search, Asked(request))
                .Select(one => new TargetExpansion { Target = one.Target, Query = one.Query, Complete = one.Complete, Addition = Translated(one.Additions) }),
        ],
    });

    private static AddedTerm[] Translated(IEnumerable<AdditionJson> additions) =>
        [.. additions.Select(one => new AddedTerm { Typed = one.Typed, Text = one.Text, Language = one.Language, Reason = one.Reason, Concept = one.Concept })];

    private static ConceptDescription Translated(ConceptJson concept) => new()
    {
        Id = concept.Id,
        Vocabulary = concept.Vocabulary,
        Category = concept.Category,
        Status = concept.Status,
        PreferredLabel = Translated(concept.Labels.Where(label => label.Preferred).Select(label => ((string?)label.Language, label.Text))),
        AlternativeLabel = Translated(concept.Labels.Where(label => !label.Preferred).Select(label => ((string?)label.Language, label.Text))),
        Note = Translated(concept.Notes.Select(note => ((string?)note.Language, note.Text))),
        Link = [.. concept.Links.Select(link => new ConceptLink { Relation = link.Relation, Concept = link.Concept, Name = link.Name })],
        Query = concept.Query,
    };

    private static TargetName[] Translated(IEnumerable<(string? Language, string Text)> names) => [.. names.Select(name => new TargetName { Language = name.Language, Text = name.Text })];

    private static DublinCoreRecord Translated(FoundRecord found) => new()
    {
        Target = found.Target.Id,
        Identifier = found.Record.Identifier,
        Field = [.. found.Record.Fields.Select(field => new RecordField { Element = field.Element.Name, Value = field.Text, Role = field.Role })],
        AlsoIn = [.. found.AlsoIn.Select(twin => new RecordReference { Target = twin.Target.Id, Identifier = twin.Record.Identifier })],
    };

    private SearchRequest Asked(SearchParameters? request)
    {
        var query = request switch
        {
            { Query: null or "", Tree: { } tree } => new TreeReader(search.Settings.Elements).Read(tree),
            { Query: { } text, Tree: null } => search.Parse(text),
            { Tree: not null } => throw new QueryException("Expected either a Query or a Tree, not both."),
            _ => throw new QueryException("Expected a Query or a Tree. The Query * finds every record."),
        };
        bool?[] ways = [request.Translate, request.Synonyms, request.Narrower, request.Broader, request.Related];
        return new SearchRequest(query, caller)
        {
            Targets = request.Target ?? [],
            Collection = request.Collection,
            Sort = SortOrder.Parse(request.Sort),
            Limit = request.Limit,
            Offset = request.Offset ?? 0,
            Expansion = ExpansionOptions.Of(way => ways[(int)way] ?? false, request.Lang, request.Without),
            Via = request.Via ?? [],
        };
    }
}
