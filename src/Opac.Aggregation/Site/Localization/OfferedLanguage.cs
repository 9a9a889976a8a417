using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Localization;

/// <summary>A language that visitors can choose, and the name under which the pages offer it.</summary>
internal sealed record OfferedLanguage(Localizer Localizer, string Name);
