namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A word form in the index.</summary>
/// <param name="Count">How many records have it.</param>
/// <param name="Example">The change number of one of them.</param>
internal readonly record struct IndexedWord(string Form, long Count, long Example);
