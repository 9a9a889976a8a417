using Opac.Aggregation.Queries;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Rewrites one search's query for each archive, before it is planned. Not thread-safe.</summary>
internal sealed class QueryExpander
{
    // In characters of query text. A live archive's share has to fit an address, and another Opac's limit.
    private const int RoomInCatalogue = 200_000, RoomInLiveArchive = 2000;

    private readonly ThesaurusView thesaurus;
    private readonly ExpansionOptions options;
    private readonly Query query;
    private readonly TermRecogniser recogniser;
    private readonly Dictionary<(string Language, bool IsLive), Expansion> known = [];
    private readonly int terms;

    /// <exception cref="QueryException"><c>about(…)</c> names no concept.</exception>
    public QueryExpander(ThesaurusView thesaurus, Query query, ExpansionOptions options)
    {
        (this.thesaurus, this.query, this.options, recogniser) = (thesaurus, query, options, new TermRecogniser(thesaurus, options));
        terms = recogniser.TermsOf(query).Count;
    }

    public Expansion For(string language, bool isLive)
    {
        var key = (LanguageTags.FamilyOf(language), isLive);
        return known.GetValueOrDefault(key) ?? (known[key] = terms == 0 ? new Expansion(query, [], recogniser.IsCut) : Expand(key.Item1, isLive));
    }

    private Expansion Expand(string language, bool isLive)
    {
        var room = isLive ? Math.Min(RoomInLiveArchive, Limits.QueryCharacters - query.ToString().Length) : RoomInCatalogue;
        var (additions, untranslated, termsLeft, isCut) = (new List<ExpansionTerm>(), new List<string>(), terms, false);
        var expanded = recogniser.Rewrite(query, term =>
        {
            var choices = new TermChoices(thesaurus, options, term, language, room / Math.Max(1, termsLeft--));
            (room, isCut) = (room - choices.Size, isCut || choices.IsCut);
            additions.AddRange(choices.Additions);
            if (choices.LacksTranslation)
            {
                untranslated.Add(term.Text);
            }

            return Query.Synonyms(choices.Queries);
        });
        return new Expansion(expanded, additions, isCut || recogniser.IsCut) { Untranslated = untranslated };
    }
}
