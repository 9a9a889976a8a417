using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>What a profile would have matched lately in the local catalogues.</summary>
/// <param name="Total">Of the records that were looked at.</param>
/// <param name="Records">Each catalogue's latest matches.</param>
internal sealed record ProfilePreview(long Total, IReadOnlyList<FoundRecord> Records, IReadOnlyList<LocalizableText> Remarks);
