using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>What one term is searched as in one language.</summary>
/// <param name="Text">The term as it was typed.</param>
/// <param name="Queries">The queries of which a record has to match one. There is at least one.</param>
/// <param name="Additions">The labels from which the added queries were made.</param>
/// <param name="AddedLength">How many characters of query text were added.</param>
/// <param name="IsTruncated">Whether a limit was reached, so that the most distant labels were left out.</param>
/// <param name="LacksTranslation">Whether the term was to be translated, but has no label in the language.</param>
internal sealed record TermAlternatives(
    string Text,
    List<Query> Queries,
    List<ExpansionTerm> Additions,
    int AddedLength,
    bool IsTruncated,
    bool LacksTranslation
);
