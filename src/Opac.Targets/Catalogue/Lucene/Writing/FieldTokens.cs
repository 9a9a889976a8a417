using System.Runtime.InteropServices;
using Lucene.Net.Index;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// Each <see cref="Token"/> that the documents of one segment have in one field, in the text's order.
/// </summary>
internal sealed class FieldTokens(string name, IndexOptions options)
{
    private readonly List<int> tokens = [];
    private readonly List<Run> runs = [];

    public string Name => name;

    public IndexOptions Options => options;

    public bool HasPositions => options == IndexOptions.DOCS_AND_FREQS_AND_POSITIONS;

    /// <summary>The number of tokens in all documents.</summary>
    public int Count => tokens.Count;

    /// <summary>The tokens of the document that was begun last.</summary>
    public ReadOnlySpan<int> CurrentTokens => TokensOfRun(runs.Count - 1);

    /// <summary>Makes a document the one that tokens are added to. It does nothing if it is that one already.</summary>
    public void BeginDocument(int document)
    {
        if (runs.Count == 0 || runs[^1].Document != document)
        {
            runs.Add(new Run(document, tokens.Count));
        }
    }

    public void Add(int token) => tokens.Add(token);

    public void Add(ReadOnlySpan<int> moreTokens) => tokens.AddRange(moreTokens);

    /// <summary>Begins a document if need be, and adds a token to it.</summary>
    public void AddTo(int document, int token)
    {
        BeginDocument(document);
        tokens.Add(token);
    }

    /// <summary>Returns the number of words and boundaries that each document has in this field.</summary>
    public int[] CountPositions(int documentCount)
    {
        var counts = new int[documentCount];
        for (var run = 0; run < runs.Count; run++)
        {
            var document = runs[run].Document;
            foreach (var token in TokensOfRun(run))
            {
                counts[document] += Token.PositionIncrement(token);
            }
        }

        return counts;
    }

    /// <summary>Turns the tokens into postings, with a counting sort by term.</summary>
    /// <param name="sortedTerms">Every term's number, in the order that the postings are to have.</param>
    /// <param name="endsByTerm">Receives, for each term's number, where its occurrences end.</param>
    /// <param name="occurrences">Receives each token as an <see cref="Occurrence"/>.</param>
    /// <param name="boundaryTerm">The number of <see cref="IndexLayout.BoundaryTerm"/>.</param>
    public void Invert(int[] sortedTerms, int[] endsByTerm, long[] occurrences, int boundaryTerm)
    {
        // Each term's offset begins at the start of its occurrences, and writing them moves it to their end.
        var offsets = endsByTerm;
        FindStarts(sortedTerms, offsets);
        for (var run = 0; run < runs.Count; run++)
        {
            // A document's first token moves this on to position 0.
            var occurrence = Occurrence.Pack(runs[run].Document, position: 0) - 1;
            foreach (var token in TokensOfRun(run))
            {
                occurrence += token == boundaryTerm ? IndexLayout.BoundaryGap : Token.PositionIncrement(token);
                ref var offset = ref offsets[Token.TermOf(token)];
                occurrences[offset] = occurrence;
                offset++;
            }
        }
    }

    public void Clear()
    {
        tokens.Clear();
        runs.Clear();
    }

    /// <summary>Works out where each term's occurrences start, given how many the terms before it have.</summary>
    private void FindStarts(int[] sortedTerms, int[] startsByTerm)
    {
        var counts = startsByTerm;
        Array.Clear(counts);
        foreach (var token in CollectionsMarshal.AsSpan(tokens))
        {
            counts[Token.TermOf(token)]++;
        }

        var total = 0;
        foreach (var term in sortedTerms)
        {
            var count = counts[term];
            startsByTerm[term] = total;
            total += count;
        }
    }

    private ReadOnlySpan<int> TokensOfRun(int run)
    {
        var start = runs[run].Start;
        var end = run + 1 < runs.Count ? runs[run + 1].Start : tokens.Count;
        return CollectionsMarshal.AsSpan(tokens)[start..end];
    }

    /// <summary>The tokens of one document. They end where the next run starts.</summary>
    private readonly record struct Run(int Document, int Start);
}
