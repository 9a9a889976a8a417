using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A profile that has just been saved, and what its owner should know about it.</summary>
internal sealed record SavedProfile(AlertProfile Profile, List<LocalizableText> Warnings);
