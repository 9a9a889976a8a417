using System.Diagnostics;
using System.Text;
using Opac.Access.Export;
using Opac.Aggregation.Site.Incidents;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Text;

namespace Opac.Access.Runtime.Incidents;

/// <summary>The plain-text mail that tells one recipient of incidents that have begun or ended.</summary>
internal sealed class IncidentMail(
    IReadOnlyList<Incident> news,
    Recipient recipient,
    MultilingualText siteName,
    Mailer mailer
)
{
    private const string ConsolePath = "/admin";

    /// <summary>Whether the incidents are stored. Otherwise no mail can be promised about their end.</summary>
    public bool IsStored { get; init; } = true;

    private Localizer T => recipient.Localizer;

    /// <exception cref="MailException">The server did not take the message.</exception>
    public Task SendAsync(CancellationToken cancellation)
    {
        var subject = $"{Summarise()} – {siteName.In(T.LanguageCode)}";
        return mailer.SendAsync(recipient.Address, subject, WriteText(), cancellation);
    }

    private string Summarise()
    {
        if (news is [var only])
        {
            return Describe(only);
        }

        var openCount = news.Count(incident => !incident.IsOver);
        if (openCount > 0)
        {
            return T["{0} incident needs attention|{0} incidents need attention", openCount];
        }

        return T["{0} incident is over|{0} incidents are over", news.Count];
    }

    private string WriteText()
    {
        var text = new StringBuilder();
        foreach (var incident in news)
        {
            text.AppendLine(Describe(incident));
            text.AppendLine(T["Began: {0}", LocalDates.Format(incident.BeganAt, T)]);
            if (!incident.IsOver)
            {
                text.AppendLine(Explain(incident));
            }

            text.AppendLine();
        }

        if (IsStored && news.Any(incident => !incident.IsOver))
        {
            text.AppendLine(T["You will get another mail when this is over."]);
        }

        text.AppendLine(mailer.MakeLink(ConsolePath));
        return text.ToString();
    }

    private string Describe(Incident incident) => incident.IsOver ? DescribeEnd(incident) : DescribeBeginning(incident);

    private string DescribeBeginning(Incident incident) =>
        incident.Kind switch
        {
            IncidentKind.Archive => T["The archive '{0}' keeps failing", incident.ArchiveId],
            IncidentKind.Harvest => T["The harvest of '{0}' keeps failing", incident.ArchiveId],
            IncidentKind.SourceFile => T["The source file of '{0}' cannot be loaded", incident.ArchiveId],
            IncidentKind.HeldDeletions => T["Deletions from '{0}' are held", incident.ArchiveId],
            IncidentKind.Backup => T["The backup has failed"],
            _ => throw new UnreachableException(),
        };

    // An incident also ends when its archive is removed, so these do not say that anything works.
    private string DescribeEnd(Incident incident) =>
        incident.Kind switch
        {
            IncidentKind.Archive => T["The archive '{0}' has stopped failing", incident.ArchiveId],
            IncidentKind.Harvest => T["The harvest of '{0}' has stopped failing", incident.ArchiveId],
            IncidentKind.SourceFile => T["The source file of '{0}' has stopped failing", incident.ArchiveId],
            IncidentKind.HeldDeletions => T["The held deletions from '{0}' are settled", incident.ArchiveId],
            IncidentKind.Backup => T["A backup has been made again"],
            _ => throw new UnreachableException(),
        };

    private string Explain(Incident incident)
    {
        if (incident.Kind != IncidentKind.HeldDeletions)
        {
            return T["Cause: {0}", incident.Detail];
        }

        return T[
            "{0} record is missing from {1}. It stays until an administrator decides.|{0} records are missing from {1}. They stay until an administrator decides.",
            incident.RecordCount,
            incident.Detail
        ];
    }
}
