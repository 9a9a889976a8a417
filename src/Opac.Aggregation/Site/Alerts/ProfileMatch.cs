using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A record that a profile has matched.</summary>
/// <param name="Query">The profile's query, as it was expanded for the record's archive.</param>
internal sealed record ProfileMatch(long ProfileId, Query Query, Record Record)
{
    /// <summary>How well the record matches, from 0 to 1. It is null until it has been worked out.</summary>
    public double? Score { get; private init; }

    /// <summary>
    /// Works out the score, unless that is done. A large query takes long, so this is best called before the
    /// transaction that stores the match, for which other writers wait.
    /// </summary>
    public ProfileMatch WithScore(string language)
    {
        if (Score is not null)
        {
            return this;
        }

        var score = Scoring.For(Query, language).CreateRecordScorer().Score([Record])[0];
        return this with { Score = score / (1 + score) };
    }
}
