using Microsoft.AspNetCore.Mvc;
using Opac.Access.Http;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>The configuration's files, and a backup of the whole installation.</summary>
internal sealed class FilesModel(PageRequest visit, ActionLog actions, ConfigEditor editor, SiteStore store, BackupWriter backupWriter) : ConsolePage(visit)
{
    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button != "backup")
        {
            var name = ConfigEditor.NameOfTarget(this["id"].Trim());
            return editor.Read(name) is null
                ? Done(null, HttpParameters.AddToUrl(UrlOfFile(name), "type", this["type"]))
                : throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", name));
        }

        var path = store.NewScratchPath();
        await backupWriter.WriteAsync(path, PageRequest.Cancellation);
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16, FileOptions.DeleteOnClose);
        var download = FormattableString.Invariant($"opac-{store.Database.Now.ToDateTimeUtc():yyyy-MM-dd}.zip");
        actions.Add(PageRequest.Caller, ActionKind.BackedUp, download);
        return File(file, "application/zip", download);
    }
}
