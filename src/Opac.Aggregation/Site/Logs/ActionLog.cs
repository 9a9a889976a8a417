using System.Data.Common;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Logs;

/// <summary>What administrators have done. Nothing is ever taken out of it. Thread-safe.</summary>
internal sealed class ActionLog(SiteDatabase database, ILogger log)
{
    /// <summary>The action has been done, so a store that cannot take the entry must not make it look failed.</summary>
    public void Add(Caller actor, ActionKind kind, string subject)
    {
        var entry = new { database.Now, actor.User?.Name, kind = kind.ToString(), subject = CleanText.Excerpt(subject, 500) };
        try
        {
            database.Execute("INSERT INTO actions (done_at, actor, kind, subject) VALUES (@Now, @Name, @kind, @subject)", entry);
        }
        catch (Exception fault) when (fault is DbException or IOException)
        {
            log.LogWarning(
                "This was done, but is missing from the log of actions: {Action} '{Subject}', by {Actor}. {Cause}",
                entry.kind, entry.subject, entry.Name ?? "the command line", StoreFailure.CauseOf(fault));
        }
    }

    /// <summary>The latest first.</summary>
    public List<LoggedAction> Before(long id, int count) => database.List<LoggedAction>("SELECT * FROM actions WHERE id < @id ORDER BY id DESC LIMIT @count", new { id, count });
}
