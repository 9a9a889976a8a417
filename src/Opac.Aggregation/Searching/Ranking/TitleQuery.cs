using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>Recognises the titles that equal a query, as typed or nearly. Immutable.</summary>
internal sealed class TitleQuery
{
    /// <summary>
    /// What a title earns that is the query in other forms, or with another article. No words can earn as much.
    /// </summary>
    public const float NearlyEqualScore = 500;

    /// <summary>What a title earns that is the query as typed.</summary>
    public const float EqualScore = 2 * NearlyEqualScore;

    private const int MaxSteps = 500;

    private readonly string article;
    private readonly string language;
    private readonly List<TypedWord> words;
    private readonly int maxLetters;

    public TitleQuery(IReadOnlyList<TypedWord> typedWords, string language)
    {
        this.language = language;
        var titleWords = typedWords.Where(word => word.Leaf.Element is null or { BaseName: "title" }).ToList();
        var firstForm = titleWords.Count > 1 ? titleWords[0].TypedForms[0] : "";
        article = StopWords.IsArticle(firstForm, language) ? firstForm : "";
        words =
        [
            .. titleWords.Skip(article == "" ? 0 : 1).Where(word => !StopWords.IsAnd(word.TypedForms[0], language)),
        ];
        maxLetters = words.Sum(MaxLengthOf);
    }

    /// <summary>
    /// Lists the <see cref="ClosedTitle.Letters"/> that the words may spell, each in one of its forms.
    /// </summary>
    /// <param name="isKnown">Tells whether some record has a form. It saves following the others.</param>
    /// <param name="beginsTitle">Tells whether some title's letters begin so. It is asked only before a choice.</param>
    public List<Spelling> ListSpellings(Func<string, bool> isKnown, Func<string, bool> beginsTitle)
    {
        List<Spelling> spellings = words.Count == 0 ? [] : [new Spelling("", IsAsTyped: true)];
        foreach (var word in words)
        {
            var forms = word.Forms.Where(form => word.TypedForms.Contains(form) || isKnown(form)).ToList();
            if (forms.Count > 1)
            {
                spellings.RemoveAll(spelling => spelling.Letters != "" && !beginsTitle(spelling.Letters));
            }

            var extended = spellings.SelectMany(_ => forms, (spelling, form) => Extend(spelling, word, form));
            spellings = [.. extended.Take(MaxSteps)];
        }

        return spellings;
    }

    /// <summary>Scores a title whose letters are those of a spelling.</summary>
    public float Score(Spelling spelling, string titleArticle) =>
        spelling.IsAsTyped && titleArticle == article ? EqualScore : NearlyEqualScore;

    /// <summary>Scores any title. One that does not equal the query earns nothing.</summary>
    public float Score(ClosedTitle title)
    {
        var letters = title.Letters;
        if (letters.Length > maxLetters)
        {
            return 0;
        }

        var spellings = ListSpellings(
            form => letters.Contains(form, StringComparison.Ordinal),
            beginning => letters.StartsWith(beginning, StringComparison.Ordinal)
        );
        var equalSpellings = spellings.Where(spelling => spelling.Letters == letters);
        return equalSpellings.Select(spelling => Score(spelling, title.Article)).DefaultIfEmpty().Max();
    }

    private static int MaxLengthOf(TypedWord word) => word.Forms.Max(form => form.Length);

    private Spelling Extend(Spelling spelling, TypedWord word, string form)
    {
        if (word.TypedForms.Contains(form))
        {
            return spelling with { Letters = spelling.Letters + form };
        }

        // A correction may turn out to be a word that a closed title leaves out.
        var isLeftOut =
            StopWords.IsAnd(form, language) || (spelling.Letters == "" && StopWords.IsArticle(form, language));
        return new Spelling(isLeftOut ? spelling.Letters : spelling.Letters + form, IsAsTyped: false);
    }

    /// <summary>The query's words, each in one of its forms, with nothing between them.</summary>
    public readonly record struct Spelling(string Letters, bool IsAsTyped);
}
