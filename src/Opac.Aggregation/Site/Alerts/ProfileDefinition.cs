using System.Text.Json;
using System.Text.Json.Serialization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>What a profile asks, as it was typed. Its JSON is a storage format.</summary>
/// <param name="Fields">A record has to match them all.</param>
internal sealed record ProfileDefinition(IReadOnlyList<FieldQuery> Fields)
{
    private static readonly JsonSerializerOptions Json = new() { Converters = { new JsonStringEnumConverter() } };

    /// <summary>None means all that its owner may search, also those that come later.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    public string? Collection { get; init; }

    public ExpansionOptions Expansion { get; init; } = ExpansionOptions.None;

    public static ProfileDefinition Decode(string json) => JsonSerializer.Deserialize<ProfileDefinition>(json, Json)!;

    public string Encode() => JsonSerializer.Serialize(this, Json);

    /// <param name="check">May refuse a field's query with a <see cref="QueryException"/>.</param>
    /// <exception cref="RequestException">A field is unknown, or holds no query.</exception>
    public Query Parse(ElementSet elements, Action<Query>? check = null) => Fields.Count == 0 ? new Query.Everything() : Query.AllOf(Fields.Select(field =>
    {
        var scope = field.Element == "" ? null : elements.Find(field.Element) ?? throw new RequestException(LocalizableText.Of("There is no element '{0}'.", CleanText.Excerpt(field.Element)));
        try
        {
            var query = QueryParser.Parse(field.Query, elements, scope);
            check?.Invoke(query);
            return query;
        }
        catch (QueryException fault)
        {
            throw new FieldException(field, fault);
        }
    }));

    /// <summary>Over those of its archives that the caller may search; null when there is none.</summary>
    /// <exception cref="RequestException">A field holds no query, or the collection is gone.</exception>
    public SearchRequest? RequestFor(SearchService search, Caller caller)
    {
        var query = Parse(search.Settings.Elements, one => new TermRecogniser(search.ThesaurusFor(caller), Expansion).TermsOf(one));
        var collection = Collection is null ? null : search.CollectionNamed(Collection, caller);
        return search.TargetsFor(caller).Where(target => Names(target) && collection?.Has(target) != false).Select(target => target.Id).ToList() is [_, ..] ids
            ? new SearchRequest(query, caller) { Targets = ids, Collection = Collection, Expansion = Expansion, IsIncidental = true }
            : null;
    }

    public bool Names(TargetDefinition target) => Targets.Count == 0 || Targets.Contains(target.Id, StringComparer.OrdinalIgnoreCase);
}
