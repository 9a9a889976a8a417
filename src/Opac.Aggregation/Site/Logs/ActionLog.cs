using System.Data.Common;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Logs;

/// <summary>The audit log of what administrators have done. Nothing is ever removed from it. Thread-safe.</summary>
internal sealed class ActionLog(SiteDatabase database, ILogger log)
{
    private const int MaxSubjectLength = 500;

    /// <summary>
    /// Records an action that has been done. If the store cannot take the entry, that is only logged as a warning,
    /// because an exception would make the action look as if it had failed.
    /// </summary>
    /// <param name="subject">What the action was done to, such as a user or a file.</param>
    public void Add(Caller actor, ActionKind kind, string subject)
    {
        const string Insert =
            "INSERT INTO actions (done_at, actor, kind, subject) VALUES (@Now, @Name, @kind, @subject)";
        var entry = new
        {
            database.Now,
            actor.User?.Name,
            kind = kind.ToString(),
            subject = CleanText.Excerpt(subject, MaxSubjectLength),
        };
        try
        {
            database.Execute(Insert, entry);
        }
        catch (Exception exception) when (exception is DbException or IOException)
        {
            log.LogWarning(
                "This was done, but is missing from the log of actions: {Action} '{Subject}', by {Actor}. {Cause}",
                entry.kind,
                entry.subject,
                entry.Name ?? "the command line",
                StoreFailure.Describe(exception)
            );
        }
    }

    /// <summary>Lists the entries before the one with that id, the latest first.</summary>
    public List<LoggedAction> ListBefore(long id, int count)
    {
        const string Select = "SELECT * FROM actions WHERE id < @id ORDER BY id DESC LIMIT @count";
        return database.List<LoggedAction>(Select, new { id, count });
    }
}
