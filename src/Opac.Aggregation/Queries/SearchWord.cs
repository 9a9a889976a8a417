namespace Opac.Aggregation.Queries;

/// <param name="Text">One word, as typed.</param>
internal sealed record SearchWord(string Text, WordKind Kind = WordKind.Exact);
