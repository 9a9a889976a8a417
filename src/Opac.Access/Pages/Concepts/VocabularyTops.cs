using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Concepts;

/// <summary>A vocabulary with its top terms, as the thesaurus's first page shows it.</summary>
/// <param name="Tops">
/// The top terms in alphabetical order, or null if there are too many to show, as in a vocabulary that is a flat list.
/// </param>
internal sealed record VocabularyTops(VocabularyInfo Vocabulary, long ConceptCount, List<LabelMatch>? Tops);
