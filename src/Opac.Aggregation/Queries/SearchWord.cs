namespace Opac.Aggregation.Queries;

/// <summary>One word of a query, and the way in which it is compared with the words of a record.</summary>
/// <param name="Text">The word as it was typed, without a <c>$</c> or <c>*</c>.</param>
internal sealed record SearchWord(string Text, WordKind Kind = WordKind.Exact);
