using System.Diagnostics;
using Lucene.Net.Index;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Sharing;
using Opac.Targets.Catalogue.Lucene.Clauses;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Lucene.Words;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Turns the query tree into the <see cref="Clause"/> that finds, in one segment, what the Matcher accepts. A clause is
/// null where the segment has no hit.
/// </summary>
/// <param name="scores">How hits are scored, or null if they are not.</param>
internal sealed class QueryTranslator(
    AtomicReaderContext segment,
    WordResolver words,
    IndexScores? scores,
    CancellationToken cancellation
)
{
    private readonly TextClauses textClauses = new(segment, words, scores, cancellation);

    private AtomicReader Reader => segment.AtomicReader;

    private IndexedElements Elements => words.Snapshot.Elements;

    public Clause? Translate(Query query) =>
        query switch
        {
            Query.Everything => new EveryClause(Reader.LiveDocs),
            Query.And and => AllClause.Of(and.Parts.Select(Translate)),
            Query.Or { AreSynonyms: true } synonyms => AnyClause.BestOf(synonyms.Parts.Select(Translate)),
            Query.Or or => AnyClause.SumOf(or.Parts.Select(Translate)),
            Query.AndNot andNot => TranslateAndNot(andNot),
            Query.Textual text => textClauses.Translate(text),
            Query.Whole whole => TranslateWhole(whole),
            Query.Dated dated => TranslateDated(dated),
            Query.Timed timed => TranslateTimed(timed),
            Query.Like like => TranslateLike(like),
            Query.Present present => TranslatePresent(present),
            _ => throw new UnreachableException(),
        };

    private Clause? TranslateAndNot(Query.AndNot andNot)
    {
        if (Translate(andNot.Wanted) is not { } wanted)
        {
            return null;
        }

        return Translate(andNot.Unwanted) is { } unwanted ? new WithoutClause(wanted, unwanted) : wanted;
    }

    private Clause? TranslateWhole(Query.Whole whole)
    {
        var field = IndexLayout.HeadingsField(whole.Kind);
        return MatchAnyTerm(whole, [field], terms => HeadingReader.FindMatching(terms, whole, words.Snapshot.Language));
    }

    private Clause? TranslateDated(Query.Dated dated)
    {
        var fields = Elements.CoveredBy(dated.Element).Select(IndexLayout.DaysField);
        return MatchAnyTerm(dated, fields, terms => IndexTerms.FindOverlapping(terms, dated.Days));
    }

    private Clause? TranslateTimed(Query.Timed timed) =>
        MatchAnyTerm(timed, [IndexLayout.SecondsField], terms =>
            IndexTerms.FindNumbers(terms, timed.MinSeconds, timed.MaxSeconds)
        );

    private Clause? TranslatePresent(Query.Present present)
    {
        var names = Elements.CoveredBy(present.Element).Select(element => element.Name);
        return MatchAnyTerm(present, [IndexLayout.PresentField], terms =>
            IndexTerms.FindListed(terms, names, cancellation)
        );
    }

    private Clause? TranslateLike(Query.Like like)
    {
        var fields = Elements.WordFieldsOf(like.Element);
        var alike = words.Snapshot.Likeness.FindDocuments(like, fields, Reader, Reader.LiveDocs, cancellation);
        return AllClause.Of([Translate(like.Widened), PostingsClause.Scoring(alike.GetIterator(), score: 0, cost: 0)]);
    }

    /// <summary>
    /// Finds the documents that have any of the chosen terms in any of the fields, all with one score.
    /// </summary>
    private Clause? MatchAnyTerm(
        Query leaf,
        IEnumerable<string> fields,
        Func<Terms?, IEnumerable<TermsEnum>> chooseTerms
    )
    {
        CurrentWork.YieldPoint(cancellation);
        var terms = fields.SelectMany(field => chooseTerms(Reader.GetTerms(field)));
        var documents = IndexTerms.FindDocuments(terms.WithYieldPoints(cancellation), Reader, Reader.LiveDocs);
        var score = ScoringModel.ShareWithoutWords * (scores?.Model.WeightOf(leaf) ?? 0);

        // A set of documents is quick to look into, so the words are read first.
        return PostingsClause.Scoring(documents.GetIterator(), score, cost: words.Snapshot.Reader.MaxDoc);
    }
}
