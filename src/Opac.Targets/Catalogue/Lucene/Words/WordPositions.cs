using Lucene.Net.Index;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>Reads where some terms stand in the documents of a segment, which have to come in rising order.</summary>
internal sealed class WordPositions(DocsAndPositionsEnum[] postingsByTerm)
{
    private readonly List<int> positions = [];

    /// <summary>Whether the segment has none of the terms.</summary>
    public bool IsEmpty => postingsByTerm.Length == 0;

    /// <summary>Tells whether a document has any of the terms, without reading their positions.</summary>
    public bool IsIn(int document)
    {
        foreach (var postings in postingsByTerm)
        {
            if (postings.MoveToAtLeast(document) == document)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Reads the distinct positions in ascending order, once. The list is used again for the next document.
    /// </summary>
    public List<int> Read(int document)
    {
        positions.Clear();
        foreach (var postings in postingsByTerm)
        {
            var remaining = postings.MoveToAtLeast(document) == document ? postings.Freq : 0;
            for (; remaining > 0; remaining--)
            {
                Insert(postings.NextPosition());
            }
        }

        return positions;
    }

    // Two forms of one word share a position.
    private void Insert(int position)
    {
        var index = positions.BinarySearch(position);
        if (index < 0)
        {
            positions.Insert(~index, position);
        }
    }
}
