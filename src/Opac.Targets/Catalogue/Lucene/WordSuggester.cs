using Lucene.Net.Index;
using Lucene.Net.Util;
using Lucene.Net.Util.Automaton;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;
using static Lucene.Net.Search.DocIdSetIterator;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Finds the commonest words of a snapshot that complete or correct what a researcher has typed.</summary>
internal sealed class WordSuggester(IndexReader reader, CancellationToken cancellation)
{
    private const int MaxCandidates = 5000;

    private readonly Terms? words = MultiFields.GetTerms(reader, IndexLayout.AnyField);

    public List<IndexedWord> FindCompletions(string prefix, int count)
    {
        var pattern = new WordPattern(new SearchWord(prefix, WordKind.Prefix), "");
        return ChooseCommonest(IndexTerms.FindAccepted(words, pattern, cancellation), count);
    }

    public List<IndexedWord> FindSimilarWords(string word, int edits, int count)
    {
        var similarTerms = WordRules.GetForms(word).SelectMany(form => FindTermsWithin(form, edits));
        return ChooseCommonest(similarTerms, count);
    }

    /// <summary>Returns null for a form that only deleted records have, or none.</summary>
    public IndexedWord? FindWord(string form)
    {
        var term = new BytesRef(form);
        var frequency = reader.DocFreq(new Term(IndexLayout.AnyField, term));
        return frequency == 0 ? null : CountInLiveDocuments(new Candidate(term, frequency));
    }

    private IEnumerable<TermsEnum> FindTermsWithin(string form, int edits)
    {
        if (words is null)
        {
            yield break;
        }

        var automaton = new LevenshteinAutomata(form, withTranspositions: true).ToAutomaton(edits);
        var terms = new CompiledAutomaton(automaton, finite: true, simplify: false).GetTermsEnum(words);
        while (terms is not null && terms.MoveNext())
        {
            CurrentWork.YieldPoint(cancellation);
            if (IndexLayout.IsWord(terms.Term))
            {
                yield return terms;
            }
        }
    }

    /// <summary>A term's frequency includes deleted records, so it only puts the candidates in order.</summary>
    private List<IndexedWord> ChooseCommonest(IEnumerable<TermsEnum> walk, int count)
    {
        var candidates = walk.Take(MaxCandidates).Select(Candidate.Copy);
        var commonestFirst = candidates.OrderByDescending(candidate => candidate.Frequency);
        return [.. commonestFirst.Select(CountInLiveDocuments).OfType<IndexedWord>().Take(count)];
    }

    /// <summary>Returns null for a word that only deleted records have.</summary>
    private IndexedWord? CountInLiveDocuments(Candidate candidate)
    {
        CurrentWork.YieldPoint(cancellation);

        var term = candidate.Term;
        var liveDocuments = MultiFields.GetLiveDocs(reader);
        var postings = MultiFields.GetTermDocsEnum(reader, liveDocuments, IndexLayout.AnyField, term, DocsFlags.NONE);
        var firstDocument = postings.NextDoc();
        if (firstDocument == NO_MORE_DOCS)
        {
            return null;
        }

        var count = reader.HasDeletions ? 1 + CountRemaining(postings) : candidate.Frequency;
        return new IndexedWord(term.Utf8ToString(), count, ReadChangeNumber(firstDocument));
    }

    private static int CountRemaining(DocsEnum postings)
    {
        var count = 0;
        while (postings.NextDoc() != NO_MORE_DOCS)
        {
            count++;
        }

        return count;
    }

    private long ReadChangeNumber(int document)
    {
        var keys = new BytesRef();
        MultiDocValues.GetBinaryValues(reader, IndexLayout.KeysField).Get(document, keys);
        return HitKeys.Decode(keys, score: 0, withTitle: false).Handle;
    }

    private readonly record struct Candidate(BytesRef Term, int Frequency)
    {
        /// <summary>Copies the term that an enumerator stands on, since the enumerator reuses its bytes.</summary>
        public static Candidate Copy(TermsEnum terms) => new(BytesRef.DeepCopyOf(terms.Term), terms.DocFreq);
    }
}
