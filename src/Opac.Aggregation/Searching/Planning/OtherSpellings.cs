using Opac.Aggregation.Queries;
using Opac.Aggregation.Queries.Widening;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Takes out of a query the spellings that the <see cref="FormsRewriter"/> has added, such as "MS 1934" for
/// <c>MS1934</c>. They may cost an archive far more than the words as typed. An instance serves one query.
/// </summary>
internal sealed class OtherSpellings
{
    private readonly List<string> affectedChunks = [];

    /// <summary>The typed texts that have lost a spelling.</summary>
    public IReadOnlyList<string> AffectedChunks => affectedChunks;

    /// <summary>Returns a query that finds some of the given one's hits. What follows NOT is left alone.</summary>
    public Query RemoveFrom(Query query) =>
        query switch
        {
            Query.And and => new Query.And([.. and.Parts.Select(RemoveFrom)]),
            Query.Or { AreSpellings: true } spellings => KeepTyped(spellings),
            Query.Or or => or.With(or.Parts.Select(RemoveFrom)),
            Query.AndNot not => new Query.AndNot(RemoveFrom(not.Wanted), not.Unwanted),
            _ => query,
        };

    private Query.Or KeepTyped(Query.Or spellings)
    {
        var typed = spellings.TypedLeaves().OfType<Query.Phrase>().Select(phrase => phrase.UnquotedText);
        affectedChunks.AddRange(typed.OfType<string>());
        return spellings.With([spellings.Parts[0]]);
    }
}
