namespace Opac.Aggregation.Searching.Browsing;

/// <param name="New">Candidates that were not there before.</param>
/// <param name="Known">Subjects that are a concept's label.</param>
internal sealed record CandidateReport(int New, int Recounted, int Known);
