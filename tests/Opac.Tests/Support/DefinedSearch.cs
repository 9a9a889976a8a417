using Opac.Access.Runtime;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Tests.Support;

/// <summary>Works out what a search has to find, by showing every record to the <see cref="Matcher"/>.</summary>
internal sealed class DefinedSearch(IReadOnlyList<Record> records, string language, Lexicon lexicon)
{
    private readonly FormsRewriter forms = new(language, lexicon);

    /// <summary>Creates one that cuts compounds by the words that an installation knows.</summary>
    public static async Task<DefinedSearch> CreateAsync(
        Installation installation,
        IReadOnlyList<Record> records,
        string language
    )
    {
        var lexicon = await installation.Search.LoadLexiconAsync(language, Caller.Anonymous, CancellationToken.None);
        return new DefinedSearch(records, language, lexicon);
    }

    /// <summary>Returns the identifiers of all hits, in order.</summary>
    public List<string> FindAll(Query query, MatchMode match) =>
        Find(match == MatchMode.Exact ? query : forms.Rewrite(query));

    /// <summary>
    /// Returns the hits that an archive has to find even if it cannot be asked for other forms. They have the wanted
    /// words as typed, and lack the unwanted ones in every form.
    /// </summary>
    public List<string> FindAsTyped(Query query) => [.. Find(query).Intersect(FindAll(query, MatchMode.Forms))];

    private List<string> Find(Query query)
    {
        var matcher = new Matcher(language);
        var matches = records.Where(record => matcher.Matches(query, record));
        return [.. matches.Select(record => record.Identifier).Order()];
    }
}
