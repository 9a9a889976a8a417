using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// What an archive is sent for each word of <see cref="WordKind.Forms"/> in one query. The planner takes such a word to
/// mean these texts, and the <see cref="FormsSearch"/> answers for its other forms. Immutable.
/// </summary>
internal sealed class AskedForms
{
    // The same text may be wanted in one part of a query and excluded in another.
    private readonly Dictionary<SearchWord, IReadOnlyList<string>> textsByWord = new(
        ReferenceEqualityComparer.Instance
    );

    private AskedForms() { }

    /// <summary>Asks for each word as it was typed.</summary>
    public static AskedForms Typed { get; } = new();

    /// <returns>Words, and phrases with a space between their words.</returns>
    public IReadOnlyList<string> TextsFor(SearchWord word) => textsByWord.GetValueOrDefault(word) ?? [word.Text];

    public bool Includes(SearchWord word, IEnumerable<string> texts) => !texts.Except(TextsFor(word)).Any();

    /// <summary>Asks for some texts in place of those that a word has.</summary>
    public AskedForms Replace(SearchWord word, IReadOnlyList<string> texts)
    {
        var copy = new AskedForms();
        foreach (var (otherWord, otherTexts) in textsByWord)
        {
            copy.textsByWord[otherWord] = otherTexts;
        }

        copy.textsByWord[word] = texts;
        return copy;
    }

    /// <summary>Adds texts to the words in turns, so that each gets its likeliest ones while there is room.</summary>
    /// <param name="maxAdded">How many texts may be added to all of the words together.</param>
    public AskedForms Add(IReadOnlyList<FormsWord> words, Func<FormsWord, IEnumerable<string>> listTexts, int maxAdded)
    {
        var inTurns = words.SelectMany(ListOffers).OrderBy(offer => offer.Turn);
        var forms = this;
        foreach (var added in inTurns.Take(maxAdded).GroupBy(offer => offer.Word, offer => offer.Text))
        {
            var word = added.Key.Word;
            forms = forms.Replace(word, [.. TextsFor(word), .. added]);
        }

        return forms;

        IEnumerable<Offer> ListOffers(FormsWord word) =>
            listTexts(word).Select((text, turn) => new Offer(word, text, turn));
    }

    private sealed record Offer(FormsWord Word, string Text, int Turn);
}
