namespace Opac.Aggregation.Text.Morphology;

/// <summary>The words of several catalogues together. Immutable.</summary>
internal sealed class Lexicon(IReadOnlyList<Vocabulary> vocabularies) : ILexicon
{
    public static Lexicon Empty { get; } = new([]);

    /// <summary>Tells lexicons apart that may know different words, so that a cache can.</summary>
    public string Key => field ??= string.Join(' ', vocabularies.Select(vocabulary => vocabulary.Id));

    public int CountRecordsWith(ReadOnlySpan<char> form)
    {
        var count = 0;
        for (var index = 0; index < vocabularies.Count; index++)
        {
            count += vocabularies[index].CountRecordsWith(form);
        }

        return count;
    }

    /// <summary>Lists the known words that contain a text, the commonest first.</summary>
    public IEnumerable<string> FindWordsContaining(string text) =>
        vocabularies
            .SelectMany(vocabulary => vocabulary.FindWordsContaining(text))
            .Distinct()
            .OrderByDescending(word => CountRecordsWith(word));
}
