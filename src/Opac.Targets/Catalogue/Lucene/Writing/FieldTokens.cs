using System.Runtime.InteropServices;
using Lucene.Net.Index;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>The terms that the documents of one segment have in one field, in the order of the text.</summary>
internal sealed class FieldTokens(string name, IndexOptions options)
{
    private readonly List<int> tokens = [];
    private readonly List<(int Document, int Start)> documents = [];

    public string Name => name;

    public IndexOptions Options => options;

    public bool HasPositions => options == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;

    /// <summary>A token is a term's number; or that number's complement, where it shares the position of the one before.</summary>
    public int Count => tokens.Count;

    /// <summary>Those of the document that was begun last.</summary>
    public ReadOnlySpan<int> Current => TokensOf(documents.Count - 1);

    public static int TermOf(int token) => token < 0 ? ~token : token;

    /// <summary>Does nothing if that document has been begun.</summary>
    public FieldTokens Begin(int document)
    {
        if (documents.Count == 0 || documents[^1].Document != document)
        {
            documents.Add((document, tokens.Count));
        }

        return this;
    }

    public void Add(int token) => tokens.Add(token);

    public void Add(ReadOnlySpan<int> more) => tokens.AddRange(more);

    /// <summary>Each document's number of positions.</summary>
    public int[] Lengths(int documentCount)
    {
        var lengths = new int[documentCount];
        for (var index = 0; index < documents.Count; index++)
        {
            foreach (var token in TokensOf(index))
            {
                lengths[documents[index].Document] += token < 0 ? 0 : 1;
            }
        }

        return lengths;
    }

    /// <summary>A counting sort by term.</summary>
    /// <param name="order">Every term's number, in the order wanted.</param>
    /// <param name="ends">Receives, for each term's number, where its occurrences end.</param>
    /// <param name="occurrences">Receives them, each as its document in the high half and its position in the low half.</param>
    public void Invert(int[] order, int[] ends, long[] occurrences)
    {
        Array.Clear(ends);
        foreach (var token in CollectionsMarshal.AsSpan(tokens))
        {
            ends[TermOf(token)]++;
        }

        var total = 0;
        foreach (var term in order)
        {
            (ends[term], total) = (total, total + ends[term]);
        }

        for (var index = 0; index < documents.Count; index++)
        {
            var place = ((long)documents[index].Document << 32) - 1;
            foreach (var token in TokensOf(index))
            {
                occurrences[ends[TermOf(token)]++] = place += token < 0 ? 0 : 1;
            }
        }
    }

    public void Clear()
    {
        tokens.Clear();
        documents.Clear();
    }

    private ReadOnlySpan<int> TokensOf(int index) => CollectionsMarshal.AsSpan(tokens)[documents[index].Start..(index + 1 < documents.Count ? documents[index + 1].Start : tokens.Count)];
}
