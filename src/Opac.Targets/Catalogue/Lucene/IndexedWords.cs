using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using Lucene.Net.Util.Automaton;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Looks through the words of a snapshot's records.</summary>
internal sealed class IndexedWords(IndexReader reader, CancellationToken cancellation)
{
    private const int MostWeighed = 5000;

    private readonly Terms? words = MultiFields.GetTerms(reader, IndexLayout.Any);

    public List<IndexedWord> Starting(string beginning, int count) =>
        Commonest(IndexTerms.Accepted(words, new WordPattern(new SearchWord(beginning, WordKind.Prefix), ""), cancellation), count);

    /// <summary>An edit adds, drops or changes a letter, or swaps two.</summary>
    public List<IndexedWord> Near(string word, int edits) => Commonest(WordRules.Forms(word).SelectMany(form => Within(form, edits)), 3);

    private IEnumerable<TermsEnum> Within(string form, int edits)
    {
        var terms = words is null ? null : new CompiledAutomaton(new LevenshteinAutomata(form, withTranspositions: true).ToAutomaton(edits), true, false).GetTermsEnum(words);
        while (terms is not null && terms.MoveNext())
        {
            yield return terms;
        }
    }

    // A term's frequency includes deleted records, so it only chooses the candidates.
    private List<IndexedWord> Commonest(IEnumerable<TermsEnum> terms, int count) =>
    [
        .. terms.Take(MostWeighed).Select(found => (Term: BytesRef.DeepCopyOf(found.Term), found.DocFreq)).OrderByDescending(found => found.DocFreq)
            .Select(found => Live(found.Term, found.DocFreq)).Where(word => word.Count > 0).Take(count),
    ];

    private IndexedWord Live(BytesRef term, int frequency)
    {
        var documents = MultiFields.GetTermDocsEnum(reader, MultiFields.GetLiveDocs(reader), IndexLayout.Any, term, DocsFlags.NONE);
        if (documents.NextDoc() is var first && first == DocIdSetIterator.NO_MORE_DOCS)
        {
            return default;
        }

        var count = reader.HasDeletions ? 1 : frequency;
        while (reader.HasDeletions && documents.NextDoc() != DocIdSetIterator.NO_MORE_DOCS)
        {
            count++;
        }

        var keys = new BytesRef();
        MultiDocValues.GetBinaryValues(reader, IndexLayout.Keys).Get(first, keys);
        return new IndexedWord(term.Utf8ToString(), count, IndexLayout.HitOf(keys.Bytes.AsSpan(keys.Offset, keys.Length), 0, withTitle: false).Handle);
    }
}
