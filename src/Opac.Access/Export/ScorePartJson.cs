using System.ComponentModel;

namespace Opac.Access.Export;

// One reason for a hit's score.
internal sealed record ScorePartJson(
    double Score,
    [property: Description("What the record has, in English.")] string Reason
);
