namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>A vocabulary and its size.</summary>
/// <param name="Concepts">How many accepted and retired concepts it has.</param>
internal readonly record struct VocabularySummary(VocabularyInfo Vocabulary, long Concepts);
