using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages.Concepts;

/// <summary>Concepts that a page lists, each by one of its labels.</summary>
/// <param name="RecordCounts">The number of records for each concept's id, where they could be counted.</param>
internal sealed record ConceptList(IReadOnlyList<LabelMatch> Lines, IReadOnlyDictionary<string, long> RecordCounts)
{
    /// <summary>Whether several lines have this label's text, so that the list has to tell them apart.</summary>
    public bool IsAmbiguous(Label label) =>
        Lines.Count(line => line.Label.Text.Equals(label.Text, StringComparison.OrdinalIgnoreCase)) > 1;
}
