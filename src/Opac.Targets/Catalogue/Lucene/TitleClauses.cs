using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Searching.Ranking;
using Opac.Targets.Catalogue.Lucene.Clauses;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>Finds the documents whose title equals the query, each with what it earns by that.</summary>
internal static class TitleClauses
{
    public static Clause? Find(TitleQuery query, AtomicReader segment, WordResolver words)
    {
        if (segment.GetTerms(IndexLayout.TitlesField)?.GetEnumerator() is not { } titles)
        {
            return null;
        }

        var clauses = new List<Clause?>();
        foreach (
            var spelling in query.ListSpellings(words.HasForm, letters =>
                TrySeekBeginning(titles, new BytesRef(letters))
            )
        )
        {
            // The same letters may be there with several articles.
            var prefix = new BytesRef(spelling.Letters + IndexLayout.ArticleSeparator);
            var hasTitle = TrySeekBeginning(titles, prefix);
            while (hasTitle)
            {
                var article = titles.Term.Utf8ToString()[(spelling.Letters.Length + 1)..];
                var documents = titles.Docs(segment.LiveDocs, reuse: null, DocsFlags.NONE);
                clauses.Add(PostingsClause.Scoring(documents, query.Score(spelling, article), titles.DocFreq));
                hasTitle = titles.MoveNext() && StringHelper.StartsWith(titles.Term, prefix);
            }
        }

        return AnyClause.BestOf(clauses);
    }

    private static bool TrySeekBeginning(TermsEnum titles, BytesRef beginning) =>
        titles.TrySeekFrom(beginning) && StringHelper.StartsWith(titles.Term, beginning);
}
