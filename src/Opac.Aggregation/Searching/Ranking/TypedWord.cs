using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>One word of a query, as far as ranking by titles and by closeness needs it.</summary>
/// <param name="Term">The key of the leaf that it is in.</param>
/// <param name="Leaf">That leaf.</param>
/// <param name="TypedForms">The forms of the word as it was typed.</param>
/// <param name="Forms">Those, and then its inflections and corrections if the search has them.</param>
internal sealed record TypedWord(
    string Term,
    Query.Phrase Leaf,
    IReadOnlyList<string> TypedForms,
    IReadOnlyList<string> Forms
);
