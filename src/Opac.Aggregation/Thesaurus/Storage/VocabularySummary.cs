namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>A vocabulary and its size.</summary>
/// <param name="ConceptCount">How many accepted and retired concepts it has.</param>
internal readonly record struct VocabularySummary(VocabularyInfo Vocabulary, long ConceptCount);
