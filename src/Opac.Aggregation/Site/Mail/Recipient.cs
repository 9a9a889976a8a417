using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Mail;

/// <summary>An e-mail address, and the language in which it is written to.</summary>
internal sealed record Recipient(string Address, Localizer Localizer);
