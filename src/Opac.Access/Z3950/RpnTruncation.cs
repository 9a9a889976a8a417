using Opac.Access.Library;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using static Opac.Access.Z3950.Bib1Attributes;

namespace Opac.Access.Z3950;

/// <summary>Makes the words of a term as its Bib-1 truncation attribute asks.</summary>
internal sealed class RpnTruncation
{
    private const char Hash = '#';

    private readonly string attribute;
    private readonly WordKind wordKind;

    private RpnTruncation(string attribute, WordKind wordKind)
    {
        this.attribute = attribute;
        this.wordKind = wordKind;
    }

    /// <param name="attribute">The attribute's value, or null if the term has none.</param>
    /// <param name="wordKind">How words that are not truncated are compared.</param>
    /// <exception cref="Bib1Exception">The truncation is not supported, or not together with stems.</exception>
    public static RpnTruncation Read(string? attribute, WordKind wordKind) =>
        attribute switch
        {
            null => new RpnTruncation(Truncation.DoNotTruncate, wordKind),
            Truncation.DoNotTruncate or Truncation.Right => new RpnTruncation(attribute, wordKind),
            Truncation.Left or Truncation.LeftAndRight or Truncation.ProcessHash when wordKind == WordKind.Exact =>
                new RpnTruncation(attribute, wordKind),
            _ => throw new Bib1Exception(Bib1Code.UnsupportedTruncationAttribute, attribute),
        };

    public bool ChangesWordsOf(string text) =>
        attribute == Truncation.ProcessHash ? text.Contains(Hash) : attribute != Truncation.DoNotTruncate;

    /// <summary>Cuts a list of words into the texts that are each searched on their own.</summary>
    public IEnumerable<string> Separate(string text)
    {
        if (attribute == Truncation.ProcessHash)
        {
            return WordRuns.Join(ToWords(text)).Select(WriteWithHashes);
        }

        return WordRuns.Join(WordRuns.Split(text)).Select(run => run.Text);
    }

    /// <summary>Returns the words of a phrase, of which there is at least one.</summary>
    /// <exception cref="Bib1Exception">A <c>#</c> stands where Opac cannot search for it.</exception>
    public List<SearchWord> ToWords(string text)
    {
        if (attribute == Truncation.ProcessHash)
        {
            // Bib-1 gives no other character a meaning, so these two are punctuation.
            var plain = text.Replace(Wildcards.AnyLetter, ' ').Replace(Wildcards.AnyLetters, ' ');
            return MaskedWords.TrySplit(plain.Replace(Hash, Wildcards.AnyLetters))
                ?? throw new Bib1Exception(Bib1Code.MalformedSearchTerm, $"A # in '{text}' is no part of a word.");
        }

        var words = WordRuns.Split(text, wordKind);
        if (attribute is Truncation.Right or Truncation.LeftAndRight)
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        // In a script without spaces, any stretch of a text is found already.
        if (attribute is Truncation.Left or Truncation.LeftAndRight && !Scripts.IsUnspaced(words[0].Text))
        {
            words[0] = new SearchWord(Wildcards.AnyLetters + WriteWithStars(words[0]), WordKind.Pattern);
        }

        return words;
    }

    private static string WriteWithStars(SearchWord word) =>
        word.Kind == WordKind.Prefix ? word.Text + Wildcards.AnyLetters : word.Text;

    private static string WriteWithHashes(SearchWord word) => WriteWithStars(word).Replace(Wildcards.AnyLetters, Hash);
}
