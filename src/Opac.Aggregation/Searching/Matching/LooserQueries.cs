using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>Works out the queries for the later stages of one <see cref="StagedSearch"/>. Not thread-safe.</summary>
internal sealed class LooserQueries(
    SearchRequest request,
    QueryPreparer preparer,
    Dispatcher dispatcher,
    CancellationToken cancellation
)
{
    private List<ArchiveVocabulary> catalogues = [];

    /// <summary>The spellings that the later stages search beside the typed ones.</summary>
    public IReadOnlyList<Correction> Corrections { get; private set; } = [];

    /// <summary>The spellings that are worth offering, where they have not been searched.</summary>
    public IReadOnlyList<Correction> Offers { get; private set; } = [];

    private IEnumerable<Archive> Archives => preparer.ExpandedQueries.Select(query => query.Archive);

    private SpellingCorrector Corrector => new(catalogues, preparer.CatalogueWords, cancellation);

    /// <summary>Looks for far commoner spellings, however much is found. It comes before the other methods.</summary>
    public async Task LookAtSpellingsAsync()
    {
        var hasUnquotedWords = request.Query.TypedLeaves().Any(leaf => leaf is Query.Phrase { UnquotedText: not null });
        if (hasUnquotedWords)
        {
            catalogues = await preparer.CatalogueWords.LoadVocabulariesAsync(Archives);
            Offers = await Corrector.FindFarCommonerAsync(ListCorrectableWords(_ => true));
        }
    }

    /// <returns>The queries with corrected spellings, or null if no word can be corrected.</returns>
    public async Task<List<ArchiveQuery>?> CorrectAsync()
    {
        var found = await Corrector.FindCorrectionsAsync(ListCorrectableWords(_ => true));

        // A word in a field is never loosened, so its correction is only offered.
        var looseWords = ListCorrectableWords(phrase => phrase.Element is null);
        Corrections = found.FindAll(correction => looseWords.Contains(correction.Typed));
        var unsearched = found.Except(Corrections).Where(correction => !correction.IsTentative);
        Offers = [.. Offers.UnionBy(unsearched, offer => offer.Typed)];
        return Corrections.Count == 0
            ? null
            : await preparer.PrepareAsync(new Loosening(Corrections, Classifier: null));
    }

    /// <returns>The queries for some of the words, or null if there is none that a hit could do without.</returns>
    public async Task<List<ArchiveQuery>?> AllowMissingWordsAsync()
    {
        var languages = Archives.Select(archive => archive.Definition.Language);
        var loosening = new Loosening(Corrections, new CommonWordClassifier(request.Query, catalogues, languages));
        var queries = await preparer.PrepareAsync(loosening);
        if (!queries.Exists(query => query.OptionalWords.Count > 0))
        {
            return null;
        }

        var feedback = await LearnFromBestHitsAsync(queries);
        return feedback.Count == 0 ? queries : await preparer.PrepareAsync(loosening with { Feedback = feedback });
    }

    private static int CountTypedWords(ArchiveQuery query) =>
        query.OptionalWords.Count(word => word.Commonness != Commonness.StopWord);

    // A word that the thesaurus knows is spelled right, even if no catalogue has it.
    private List<string> ListCorrectableWords(Func<Query.Phrase, bool> isIncluded)
    {
        var additions = preparer.ExpandedQueries.SelectMany(query => query.Typed.Additions);
        var terms = additions.Select(addition => addition.TypedText).Distinct();
        var words = SpellingCorrector.ListWords(request.Query, isIncluded);
        return [.. words.Except(terms.SelectMany(term => term.Split(' ')))];
    }

    /// <summary>Tries a question on the catalogues, which answer at once. Live archives are not asked twice.</summary>
    private async Task<List<FeedbackWord>> LearnFromBestHitsAsync(List<ArchiveQuery> queries)
    {
        var typedWordCount = queries.Min(CountTypedWords);
        var isRanked = request.Sort == SortOrder.Relevance && request.Limit != 0;
        if (!isRanked || typedWordCount < RelevanceFeedback.MinTypedWords || catalogues.Count == 0)
        {
            return [];
        }

        var catalogueArchives = catalogues.ConvertAll(catalogue => catalogue.Archive);
        var ofCatalogues = queries.FindAll(query => catalogueArchives.Contains(query.Archive));
        var trial = new SearchRequest(request.Query, request.Caller) { Via = request.Via, IsIncidental = true };
        var limit = RelevanceFeedback.HitCount;
        using var execution = SearchExecution.Start(
            ofCatalogues,
            trial,
            limit,
            dispatcher,
            stricter: null,
            cancellation
        );
        await execution.AllAnswered;
        var result = await execution.BuildResultAsync();
        return RelevanceFeedback.ChooseWords(result.Records, typedWordCount, catalogues);
    }
}
