using Opac.Aggregation.Queries.Reading;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A profile that has just been saved, and what its owner should know about it.</summary>
internal sealed record SavedProfile(AlertProfile Profile, List<LocalizableText> Warnings)
{
    /// <summary>How the profile's query is read.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];
}
