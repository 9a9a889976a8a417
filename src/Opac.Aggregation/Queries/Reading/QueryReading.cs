namespace Opac.Aggregation.Queries.Reading;

/// <summary>What a typed text was taken to mean.</summary>
/// <param name="Notices">What its author should know about that.</param>
internal sealed record QueryReading(Query Query, IReadOnlyList<Notice> Notices)
{
    /// <summary>Another reading, for a text whose operators may be the words of a pasted title.</summary>
    public PastedTitle? AsPastedTitle { get; init; }
}
