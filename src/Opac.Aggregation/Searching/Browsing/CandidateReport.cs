namespace Opac.Aggregation.Searching.Browsing;

/// <summary>What came of collecting thesaurus candidates from a catalogue's subjects.</summary>
/// <param name="Added">How many candidates were added.</param>
/// <param name="Recounted">How many candidates were there already, and had their counts updated.</param>
/// <param name="Matched">How many subjects are the label of a concept, and so need no candidate.</param>
internal sealed record CandidateReport(int Added, int Recounted, int Matched);
