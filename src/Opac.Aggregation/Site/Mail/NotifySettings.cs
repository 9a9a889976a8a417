namespace Opac.Aggregation.Site.Mail;

/// <summary>When incidents are mailed and to whom, as <c>&lt;notify&gt;</c> gives it.</summary>
/// <param name="Delay">How long something has to keep failing before it is mailed.</param>
/// <param name="Recipients">Who is told. With none, the administrators are.</param>
internal sealed record NotifySettings(Mailer Mailer, TimeSpan Delay, IReadOnlyList<Recipient> Recipients);
