using LuceneQuery = Lucene.Net.Search.Query;

namespace Opac.Targets.Catalogue.Lucene;

/// <param name="BestScore">What no record's score can pass. Scores are divided by it, so that archives compare.</param>
internal readonly record struct TranslatedQuery(LuceneQuery Query, float BestScore);
