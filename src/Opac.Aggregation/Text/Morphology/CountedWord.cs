namespace Opac.Aggregation.Text.Morphology;

/// <summary>A word form, and the number of records that have it.</summary>
internal readonly record struct CountedWord(string Form, int Count);
