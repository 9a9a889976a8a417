using Opac.Aggregation.Queries;

namespace Opac.Targets.Sql.Conditions;

/// <summary>Spells all that a searched word accepts, in one language. Not thread-safe.</summary>
internal sealed class WordSpeller(string language)
{
    private readonly Dictionary<SearchWord, Spelling[]> possibleByWord = [];
    private readonly Dictionary<SearchWord, Spelling[]> certainByWord = [];

    /// <summary>Returns spellings of which every text that has the word has one.</summary>
    public Spelling[] GetPossible(SearchWord word) => GetOrAdd(possibleByWord, word, ListPossible);

    /// <summary>Returns spellings that only a text which has the word has, the likeliest first.</summary>
    public Spelling[] GetCertain(SearchWord word) => GetOrAdd(certainByWord, word, ListCertain);

    private Spelling[] GetOrAdd(
        Dictionary<SearchWord, Spelling[]> spellingsByWord,
        SearchWord word,
        Func<WordPattern, IEnumerable<Spelling>> spell
    )
    {
        if (!spellingsByWord.TryGetValue(word, out var spellings))
        {
            spellings = [.. spell(new WordPattern(word, language))];
            spellingsByWord[word] = spellings;
        }

        return spellings;
    }

    private static IEnumerable<Spelling> ListPossible(WordPattern word) =>
        word.Kind switch
        {
            WordKind.Exact => SpellEach(word.WholeForms, new SpellingOptions()),
            WordKind.Forms =>
            [
                .. SpellEach(word.WholeForms, new SpellingOptions { IsClosed = true }),
                .. SpellEach(word.CompoundRoots, new SpellingOptions { StartsInsideWord = true, IsPrefix = true }),
            ],
            WordKind.Pattern => word.TypedForms.SelectMany(PatternSpeller.ListPossible),
            _ => SpellEach(word.Beginnings, new SpellingOptions { IsPrefix = true }),
        };

    private static IEnumerable<Spelling> ListCertain(WordPattern word) =>
        ListForProof(word).Where(form => form.IsComplete);

    private static IEnumerable<Spelling> ListForProof(WordPattern word) =>
        word.Kind switch
        {
            WordKind.Prefix => word.Beginnings.Select(form => SpellForProof(form, isPrefix: true)),
            WordKind.Stem => word.TypedForms.Select(form => SpellForProof(form, isPrefix: false)),
            WordKind.Pattern => word.TypedForms.SelectMany(PatternSpeller.ListCertain),
            _ => word.WholeForms.Select(form => SpellForProof(form, isPrefix: false)),
        };

    private static IEnumerable<Spelling> SpellEach(IEnumerable<string> forms, SpellingOptions options) =>
        forms.Select(form => Speller.Spell(form, options));

    private static Spelling SpellForProof(string form, bool isPrefix)
    {
        var options = new SpellingOptions
        {
            ForProof = true,
            OmitsUmlauts = Speller.MayHaveManyUmlauts(form),
            IsPrefix = isPrefix,
        };
        return Speller.Spell(form, options);
    }
}
