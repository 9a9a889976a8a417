using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>What a profile would have matched lately in the catalogues.</summary>
/// <param name="Total">The number of matches among the records that were looked at.</param>
/// <param name="Records">The latest few matches of each catalogue.</param>
internal sealed record ProfilePreview(
    long Total,
    IReadOnlyList<FoundRecord> Records,
    IReadOnlyList<LocalizableText> Warnings
)
{
    /// <summary>How the profile's query is read.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];
}
