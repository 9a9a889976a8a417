using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using Opac.Access.Runtime.Incidents;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Site.Incidents;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Storage;

namespace Opac.Access.Commands;

/// <summary>
/// Mails that <c>opac backup</c> has failed, or works again. The command does that itself, since no server may be
/// running. A mail that cannot be sent is only a warning, and leaves the command's result as it is.
/// </summary>
internal sealed class BackupNotifier(Invocation invocation, SiteSettings site, NotifySettings settings)
{
    private Terminal Terminal => invocation.Terminal;

    /// <summary>Reads Metasearch.xml alone, so that an error in a target file does not silence the mail.</summary>
    /// <returns>Null if the site does not ask for such mail, or if that file has errors.</returns>
    public static BackupNotifier? Create(Invocation invocation)
    {
        var errors = new List<ConfigurationError>();
        var path = Path.Combine(invocation.ConfigFolder, OpacConfiguration.SiteFile);
        var root = ConfigFile.Read(path, "metasearch", errors);
        var site = SiteSettingsReader.Read(root, LanguageFiles.Load(invocation.ConfigFolder, errors: []));
        if (root?.Child("mail")?.Child("notify") is not null && errors.Count > 0)
        {
            invocation.Terminal.LogWarning("No mail can be sent about this backup. {Error}", errors[0]);
            return null;
        }

        return site.Notify is { } settings ? new BackupNotifier(invocation, site, settings) : null;
    }

    public async Task ReportFailureAsync(string cause)
    {
        var incident = Incident.OfFailure(IncidentKind.Backup, archiveId: "", cause);
        if (!await TryUpdateAndSendAsync(incidents => incidents.Observe(incident)))
        {
            await SendWithoutStoreAsync(incident);
        }
    }

    public Task ReportSuccessAsync() => TryUpdateAndSendAsync(EndFailure);

    private static void EndFailure(IncidentLog incidents)
    {
        if (incidents.All.Find(incident => incident.Kind == IncidentKind.Backup) is { } failure)
        {
            incidents.End(failure);
        }
    }

    /// <returns>False if the site's database cannot be used. None is created for this.</returns>
    private async Task<bool> TryUpdateAndSendAsync(Action<IncidentLog> update)
    {
        if (!Directory.Exists(invocation.DataFolder))
        {
            return false;
        }

        try
        {
            using var store = invocation.OpenStore(NullLogger.Instance);
            if (!store.Database.Store.Exists || store.Database.Store.LossGuard is { IsLost: true })
            {
                return false;
            }

            var notifier = new IncidentNotifier(store, site, settings, Terminal);
            using var senderLock = notifier.SenderLock.Acquire(onWaiting: () => { }, invocation.Cancellation);
            update(store.Incidents);
            await notifier.SendNewsAsync(invocation.Cancellation);
            return true;
        }
        catch (Exception exception) when (exception is OpacException || StoreFailure.IsStoreFailure(exception))
        {
            Terminal.LogWarning("How this backup went cannot be stored. {Cause}", StoreFailure.Describe(exception));
            return false;
        }
    }

    /// <summary>Without the store, the administrators are unknown, and so is who has been told before.</summary>
    private async Task SendWithoutStoreAsync(Incident incident)
    {
        if (settings.Recipients.Count == 0)
        {
            Terminal.LogWarning("Without the store, no administrator can be mailed. Give <notify> a <recipient>.");
        }

        var news = incident with
        {
            Detail = IncidentLog.CleanDetail(incident.Detail),
            BeganAt = SystemClock.Instance.GetCurrentInstant(),
        };
        foreach (var recipient in settings.Recipients)
        {
            try
            {
                var mail = new IncidentMail([news], recipient, site.Name, settings.Mailer) { IsStored = false };
                await mail.SendAsync(invocation.Cancellation);
            }
            catch (MailException exception)
            {
                Terminal.LogWarning("{Address} was not told of this. {Cause}", recipient.Address, exception.Message);
            }
        }
    }
}
