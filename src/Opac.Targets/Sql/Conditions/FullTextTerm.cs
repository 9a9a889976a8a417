namespace Opac.Targets.Sql.Conditions;

/// <summary>One word of a query, as a database's full-text index is asked for it.</summary>
/// <param name="Spellings">The ways to write the word, of which any will do.</param>
/// <param name="IsPrefix">Whether longer words that start with it count too.</param>
internal sealed record FullTextTerm(IReadOnlyList<string> Spellings, bool IsPrefix);
