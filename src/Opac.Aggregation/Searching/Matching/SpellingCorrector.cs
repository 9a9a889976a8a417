using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>Finds what typed words may be misspellings of, among the words of the searched catalogues.</summary>
internal sealed class SpellingCorrector(
    IReadOnlyList<ArchiveVocabulary> catalogues,
    CatalogueWords catalogueWords,
    CancellationToken cancellation
)
{
    private const int MaxWords = 16;
    private const int MaxSpellings = 8;

    // Short words have many neighbours that are other words. So the shorter a word is, the more evidence it takes.
    private const int MinLength = 3;
    private const int MinLengthOfKnownWord = 5;
    private const int MinLengthForTwoEdits = 7;
    private const int LongWordLength = 8;
    private const int FarCommonerForLongWord = 10;
    private const int FarCommonerForShortWord = 50;

    // Where a few known words hardly occur together, a spelling that is merely this much commoner is tried.
    private const int SomewhatCommoner = 2;
    private const int MaxWordsForTentative = 5;

    /// <summary>Lists the unquoted words of a query that speak for a hit and might be corrected.</summary>
    public static List<string> ListWords(Query query, Func<Query.Phrase, bool> isIncluded)
    {
        var chunks = query.TypedLeaves().OfType<Query.Phrase>().Where(phrase => phrase.UnquotedText is not null);
        var words = chunks.Where(isIncluded).SelectMany(phrase => phrase.Words).Select(word => word.Text);
        return [.. words.Where(word => word.Length >= MinLength && Vocabulary.CanHold(word)).Distinct().Take(MaxWords)];
    }

    /// <summary>
    /// Finds the one far commoner spelling of each word that has one. This is cheap enough for every search.
    /// </summary>
    public async Task<List<Correction>> FindFarCommonerAsync(IEnumerable<string> words)
    {
        var corrections = new List<Correction>();
        foreach (var word in words.Select(Describe))
        {
            if (await SpellAsync(word, FindFarCommoner(word).Take(1)) is { } correction)
            {
                corrections.Add(correction);
            }
        }

        return corrections;
    }

    /// <summary>Finds the likely corrections of the words of a search that has found too little.</summary>
    public async Task<List<Correction>> FindCorrectionsAsync(IEnumerable<string> words)
    {
        var proposals = await WorkScheduler.Shared.RunAsync(() => Propose(words), cancellation);

        var corrections = new List<Correction>();
        foreach (var proposal in proposals)
        {
            if (await SpellAsync(proposal.Word, proposal.Forms.Take(MaxSpellings)) is { } correction)
            {
                corrections.Add(correction with { IsTentative = proposal.IsTentative });
            }
        }

        return corrections;
    }

    private static long FarCommonerCount(Word word)
    {
        var factor = word.Forms[0].Length >= LongWordLength ? FarCommonerForLongWord : FarCommonerForShortWord;
        return factor * Math.Max(1, word.Count);
    }

    private List<Proposal> Propose(IEnumerable<string> words)
    {
        var typedWords = words.Select(Describe).Where(word => !IsStopWord(word)).ToList();
        var areAllKnown = typedWords.TrueForAll(word => word.Count > 0);
        var triesTentative = areAllKnown && typedWords.Count is > 1 and <= MaxWordsForTentative;

        var proposals = new List<Proposal>();
        foreach (var word in typedWords)
        {
            var likely = word.Count == 0 ? CorrectUnknown(word) : FindFarCommoner(word);
            var isTentative = likely.Count == 0 && triesTentative;
            var candidates = isTentative ? FindCandidates(word, maxEdits: 1, SomewhatCommoner * word.Count) : likely;
            proposals.Add(new Proposal(word, candidates, isTentative));
        }

        return proposals;
    }

    private Word Describe(string typed)
    {
        var forms = WordRules.GetForms(typed);
        var count = catalogues.Sum(catalogue => catalogue.CountInflections(forms));
        return new Word(typed, forms, count);
    }

    private static long Count(ArchiveVocabulary catalogue, string form) => catalogue.Vocabulary.CountRecordsWith(form);

    private bool IsStopWord(Word word) =>
        catalogues.Any(catalogue => StopWords.Contains(word.Forms[0], catalogue.Archive.Definition.Language));

    private List<string> CorrectUnknown(Word word)
    {
        var candidates = FindCandidates(word, maxEdits: 1, minCount: 1);
        var triesTwoEdits = candidates.Count == 0 && word.Forms[0].Length >= MinLengthForTwoEdits;
        return triesTwoEdits ? FindCandidates(word, maxEdits: 2, minCount: 1) : candidates;
    }

    private List<string> FindFarCommoner(Word word) =>
        word.Forms[0].Length < MinLengthOfKnownWord ? [] : FindCandidates(word, maxEdits: 1, FarCommonerCount(word));

    /// <summary>Lists the similar forms that so many records have, the commonest first.</summary>
    private List<string> FindCandidates(Word word, int maxEdits, long minCount)
    {
        // A form that reaches the count in all catalogues together reaches its share of it in one of them.
        var minCountInOne = minCount / Math.Max(1, catalogues.Count);
        var inflections = catalogues.SelectMany(catalogue => catalogue.Inflect(word.Forms));
        var similarWords = catalogues
            .WithYieldPoints(cancellation)
            .SelectMany(catalogue => catalogue.Vocabulary.FindSimilarWords(word.Forms[0], maxEdits, minCountInOne));
        var forms = similarWords.Select(similar => similar.Form).Distinct().ToList();

        // The inflections of a known word are found already, and are no corrections.
        var candidates = word.Count == 0 || forms.Count == 0 ? forms : forms.Except(inflections);
        var commonEnough = candidates.Where(form => CountEverywhere(form) >= minCount);
        return [.. commonEnough.OrderByDescending(CountEverywhere).ThenBy(form => form, StringComparer.Ordinal)];
    }

    private long CountEverywhere(string form) => catalogues.Sum(catalogue => Count(catalogue, form));

    /// <summary>Writes the candidates as records do. It returns null if no record has any.</summary>
    private async Task<Correction?> SpellAsync(Word word, IEnumerable<string> candidates)
    {
        var spellings = new List<string>();
        foreach (var form in candidates)
        {
            var holder = catalogues.MaxBy(catalogue => Count(catalogue, form))!;
            if (await catalogueWords.FindSpellingAsync(holder.Archive, form) is { } spelling)
            {
                // In capitals, these words would be operators.
                spellings.Add(spelling is "AND" or "OR" or "NOT" ? form : spelling);
            }
        }

        return spellings.Count == 0 ? null : new Correction(word.Typed, [.. spellings.Distinct()]);
    }

    /// <param name="Count">How many records have the word in any of its inflections.</param>
    private sealed record Word(string Typed, string[] Forms, long Count);

    /// <param name="Forms">What the word may be a misspelling of, the likeliest first.</param>
    private sealed record Proposal(Word Word, List<string> Forms, bool IsTentative);
}
