using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Matching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>What a profile searches for, as it was typed. Its JSON is a storage format.</summary>
/// <param name="Fields">The queries, all of which a record has to match.</param>
internal sealed record ProfileDefinition(IReadOnlyList<FieldQuery> Fields)
{
    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        Converters = { new JsonStringEnumConverter() },
    };

    /// <summary>
    /// The ids of the archives to watch. An empty list means all that the owner may search, including those that are
    /// added later.
    /// </summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    public string? Collection { get; init; }

    public ExpansionOptions Expansion { get; init; } = ExpansionOptions.None;

    /// <summary>
    /// How closely a record has to agree with the words. A profile is never loosened, so
    /// <see cref="MatchMode.Best"/> finds what <see cref="MatchMode.Forms"/> does, and is stored as that.
    /// </summary>
    /// <remarks>Exact is left out of the JSON, because a profile whose JSON changes gets a new baseline.</remarks>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public MatchMode Match { get; init; }

    /// <summary>The mode in which the profile is run.</summary>
    [JsonIgnore]
    public MatchMode EffectiveMatch => Match == MatchMode.Best ? MatchMode.Forms : Match;

    public static ProfileDefinition Decode(string json) =>
        JsonSerializer.Deserialize<ProfileDefinition>(json, JsonOptions)!;

    public string Encode() => JsonSerializer.Serialize(this, JsonOptions);

    /// <summary>Parses the fields into one query.</summary>
    /// <param name="check">Sees each field's query, and may reject it with a <see cref="QueryException"/>.</param>
    /// <exception cref="RequestException">A field's element is unknown, or its text is no query.</exception>
    public Query Parse(ElementSet elements, Action<Query>? check = null)
    {
        if (Fields.Count == 0)
        {
            return new Query.Everything();
        }

        return Query.AllOf(Fields.Select(field => ReadField(field, elements, check).Query));
    }

    /// <summary>Lists what the owner should know about how the profile is read.</summary>
    /// <exception cref="RequestException">A field's element is unknown, or its text is no query.</exception>
    public List<Notice> ListNotices(ElementSet elements)
    {
        var notices = Fields.SelectMany(field => ReadField(field, elements, check: null).Notices);
        var distinct = notices.DistinctBy(notice => notice.Code);
        return Match == MatchMode.Best ? [.. distinct, MatchNotices.NotLoosened] : [.. distinct];
    }

    /// <summary>Makes the request that searches those of the watched archives that the caller may search.</summary>
    /// <returns>The request, or null if there is no such archive.</returns>
    /// <exception cref="RequestException">A field's text is no query, or the collection is gone.</exception>
    public SearchRequest? CreateRequest(SearchService search, Caller caller)
    {
        // Recognising the terms throws if about(…) names no concept.
        void CheckConcepts(Query fieldQuery) =>
            new TermRecogniser(search.ThesaurusFor(caller), Expansion).FindTerms(fieldQuery);

        var query = Parse(search.Settings.Elements, CheckConcepts);
        var collection = Collection is null ? null : search.GetCollection(Collection, caller);
        var targetIds = search
            .TargetsFor(caller)
            .Where(target => IncludesTarget(target) && (collection is null || collection.Includes(target)))
            .Select(target => target.Id)
            .ToList();
        if (targetIds.Count == 0)
        {
            return null;
        }

        return new SearchRequest(query, caller)
        {
            Match = EffectiveMatch,
            Targets = targetIds,
            Collection = Collection,
            Expansion = Expansion,
            IsIncidental = true,
        };
    }

    /// <summary>Whether <see cref="Targets"/> includes an archive. The collection is not considered.</summary>
    public bool IncludesTarget(TargetDefinition target) =>
        Targets.Count == 0 || Targets.Contains(target.Id, StringComparer.OrdinalIgnoreCase);

    private QueryReading ReadField(FieldQuery field, ElementSet elements, Action<Query>? check)
    {
        var scope = field.Element == "" ? null : GetElement(field.Element, elements);
        try
        {
            var reading = QueryReader.Read(field.Query, elements, EffectiveMatch, scope);
            check?.Invoke(reading.Query);
            return reading;
        }
        catch (QueryException exception)
        {
            throw new FieldException(field, exception);
        }
    }

    private static Element GetElement(string name, ElementSet elements) =>
        elements.Find(name)
        ?? throw new RequestException(LocalizableText.Of("There is no element '{0}'.", CleanText.Excerpt(name)));
}
