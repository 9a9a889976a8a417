using Opac.Aggregation.Records;

namespace Opac.Import.Guessing;

/// <summary>What a guessed mapping does with one column.</summary>
/// <param name="Source">The column's heading, or else its number.</param>
/// <param name="Element">The element that the column fills, or null if it is not mapped.</param>
internal readonly record struct GuessedColumn(string Source, Element? Element);
