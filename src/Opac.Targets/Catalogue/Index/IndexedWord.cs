namespace Opac.Targets.Catalogue.Index;

/// <summary>A word form in an index.</summary>
/// <param name="Form">The word as the word rules leave it, without its case and accents.</param>
/// <param name="Count">How many records have it.</param>
/// <param name="ExampleNumber">The change number of one of those records, which shows how the word is spelled.</param>
internal readonly record struct IndexedWord(string Form, long Count, long ExampleNumber);
