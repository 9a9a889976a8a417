using System.Buffers;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Widening;

/// <summary>
/// Cuts what was typed without a space into the pieces that a loosened search can ask for one by one.
/// </summary>
internal static class ChunkPieces
{
    // Unlike a hyphen or an apostrophe, these stand between words that do not belong together.
    private static readonly SearchValues<char> ListSeparators = SearchValues.Create(",;/+");

    /// <summary>Returns a query for all the pieces of a chunk, and a query that has none as it is.</summary>
    public static Query Split(Query query) =>
        query switch
        {
            Query.Or { AreSynonyms: true } synonyms => synonyms.With([
                Split(synonyms.Parts[0]),
                .. synonyms.Parts.Skip(1),
            ]),
            Query.Phrase { UnquotedText: not null } chunk when chunk.Words.Any(IsUnspaced) => SplitUnspaced(chunk),
            Query.Phrase { UnquotedText: { } text } chunk when IsList(text) && chunk.Words.Count > 1 => SplitList(
                chunk
            ),
            _ => query,
        };

    // A number such as "1,000" or "04/57" stays whole.
    private static bool IsList(string text) => text.AsSpan(1).ContainsAny(ListSeparators) && !text.Any(char.IsDigit);

    private static Query SplitList(Query.Phrase chunk) =>
        Query.AllOf(chunk.Words.Select(word => CreatePiece(word with { Kind = WordKind.Forms })));

    /// <summary>
    /// Cuts a script without spaces into overlapping pairs of characters, which is what most Chinese and Japanese words
    /// are. A word of another script is a piece of its own.
    /// </summary>
    private static Query SplitUnspaced(Query.Phrase phrase)
    {
        var words = phrase.Words;
        var pieces = new List<Query>();
        for (var index = 0; index < words.Count; index++)
        {
            if (IsPairAt(index))
            {
                pieces.Add(CreatePiece(words[index], words[index + 1]));
            }
            else if (!IsPairAt(index - 1))
            {
                pieces.Add(CreatePiece(words[index]));
            }
        }

        return Query.AllOf(pieces);

        bool IsPairAt(int index) =>
            index >= 0 && index + 1 < words.Count && IsUnspaced(words[index]) && ContinuesText(words[index + 1]);
    }

    private static bool IsUnspaced(SearchWord word) => Scripts.IsUnspaced(word.Text);

    private static bool ContinuesText(SearchWord word) => IsUnspaced(word) && !word.FollowsGap;

    private static Query.Phrase CreatePiece(params SearchWord[] words) =>
        new(element: null, words) { UnquotedText = string.Concat(words.Select(word => word.Text)) };
}
