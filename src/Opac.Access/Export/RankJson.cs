using System.ComponentModel;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Export;

// Why a hit stands where it does in the order of relevance.
internal sealed record RankJson(
    [property: Description("all-words, corrected or some-words. Hits stand in this order, and then by their score.")]
        string Stage,
    double Score,
    [property: Description("What the record earns, the most first. The parts add up to about the score.")]
        IReadOnlyList<ScorePartJson> Parts
)
{
    private const int ScoreDecimals = 3;

    // Gives null for a hit whose score was not explained.
    public static RankJson? From(FoundRecord found)
    {
        if (found.Explanation is not { } explanation)
        {
            return null;
        }

        var parts = explanation.Parts.Select(part => new ScorePartJson(Round(part.Score), part.Reason));
        return new RankJson(NameOf(found.Looseness), Round(found.Score), [.. parts]);
    }

    private static double Round(float score) => Math.Round(score, ScoreDecimals);

    private static string NameOf(Looseness stage) =>
        stage switch
        {
            Looseness.AllWords => "all-words",
            Looseness.Corrected => "corrected",
            _ => "some-words",
        };
}
