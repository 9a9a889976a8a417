using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Searching.Matching;

/// <summary>A catalogue and its words.</summary>
internal sealed record ArchiveVocabulary(Archive Archive, Vocabulary Vocabulary)
{
    /// <summary>Lists a typed word's forms with their inflections in the catalogue's language.</summary>
    public IEnumerable<string> Inflect(IEnumerable<string> forms) =>
        forms.SelectMany(form => Inflections.Of(form, Archive.Definition.Language)).Distinct();

    /// <summary>Adds up how many records have each of those.</summary>
    public long CountInflections(IEnumerable<string> forms) =>
        Inflect(forms).Sum(form => (long)Vocabulary.CountRecordsWith(form));
}
