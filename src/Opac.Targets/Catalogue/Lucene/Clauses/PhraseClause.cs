using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds terms that follow each other, with the number of such places as the score.</summary>
internal sealed class PhraseClause(PhraseClause.Word[] rarestFirst, IBits? liveDocuments, long cost) : Clause
{
    // These are the positions at which the phrase may start in the current document.
    private readonly List<int> starts = [];

    public override long Cost => cost;

    /// <param name="postings">The postings of each of the terms, which are null where the segment lacks one.</param>
    public static Clause? Of(IEnumerable<DocsAndPositionsEnum?> postings, List<CountedTerm> terms, IBits? liveDocuments)
    {
        var words = postings
            .TakeWhile(list => list is not null)
            .Select((list, offset) => new Word(list!, offset))
            .ToList();
        if (words.Count < terms.Count)
        {
            return null;
        }

        Word[] rarestFirst = [.. words.OrderBy(word => terms[word.Offset].Documents)];
        return new PhraseClause(rarestFirst, liveDocuments, terms[rarestFirst[0].Offset].Documents);
    }

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        if (among is not null)
        {
            foreach (var candidate in among.Documents.AsSpan(0, among.Count))
            {
                TryAdd(candidate, found);
            }

            return;
        }

        var rarest = rarestFirst[0].Postings;
        var document = rarest.MoveToAtLeast(start);
        while (document < end)
        {
            document = rarest.MoveToAtLeast(TryAdd(document, found));
        }
    }

    /// <summary>Adds a document if it has the phrase, and returns the first one after it that may.</summary>
    private int TryAdd(int document, HitWindow found)
    {
        foreach (var word in rarestFirst)
        {
            var next = word.Postings.MoveToAtLeast(document);
            if (next != document)
            {
                return next;
            }
        }

        if (liveDocuments is null || liveDocuments.Get(document))
        {
            FindStarts();
            if (starts.Count > 0)
            {
                found.Add(document, starts.Count);
            }
        }

        return document + 1;
    }

    private void FindStarts()
    {
        starts.Clear();
        var (rarest, offset) = rarestFirst[0];
        for (var remaining = rarest.Freq; remaining > 0; remaining--)
        {
            starts.Add(rarest.NextPosition() - offset);
        }

        for (var index = 1; index < rarestFirst.Length && starts.Count > 0; index++)
        {
            KeepStartsOf(rarestFirst[index]);
        }
    }

    private void KeepStartsOf(Word word)
    {
        var remaining = word.Postings.Freq;
        var wordStart = int.MinValue;
        var kept = 0;
        for (var index = 0; index < starts.Count; index++)
        {
            var start = starts[index];
            while (wordStart < start && remaining > 0)
            {
                wordStart = word.Postings.NextPosition() - word.Offset;
                remaining--;
            }

            if (wordStart == start)
            {
                starts[kept] = start;
                kept++;
            }
        }

        starts.RemoveRange(kept, starts.Count - kept);
    }

    /// <param name="Offset">How many words of the phrase come before it.</param>
    internal readonly record struct Word(DocsAndPositionsEnum Postings, int Offset);
}
