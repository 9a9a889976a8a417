using Microsoft.AspNetCore.Mvc;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Backups;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>Lists the configuration's files, starts a new one, and offers a backup of the whole installation.</summary>
internal sealed class FilesModel(
    PageRequest request,
    ActionLog actionLog,
    ConfigEditor editor,
    SiteReloader reloader,
    SiteStore store,
    BackupWriter backupWriter
) : ConsolePage(request)
{
    private const int BufferSize = 64 * 1024;

    /// <summary>Lists the files that exist, and then the deleted ones of which earlier versions are kept.</summary>
    public List<FileLine> ListFiles()
    {
        var errors = (reloader.ReloadError as ConfigurationException)?.Errors ?? [];
        var namesWithErrors = errors.Select(error => editor.NameOfPath(error.File)).ToHashSet();

        var files = new List<FileLine>();
        foreach (var name in editor.Names)
        {
            files.Add(new FileLine(name, DescribeFile(name), namesWithErrors.Contains(name)));
        }

        foreach (var name in editor.DeletedNames)
        {
            files.Add(new FileLine(name, T["Deleted; earlier versions are kept"], namesWithErrors.Contains(name)));
        }

        return files;
    }

    /// <summary>Opens the editor on a new target file, which exists only once it is saved there.</summary>
    public IActionResult OnPost()
    {
        var name = ConfigEditor.NameOfTarget(this["id"].Trim());
        if (editor.Read(name) is not null)
        {
            throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", name));
        }

        return RedirectTo(HttpParameters.AddToUrl(UrlOfFile(name), "type", this["type"]));
    }

    public async Task<IActionResult> OnPostBackupAsync()
    {
        var path = store.NewScratchPath();
        await backupWriter.WriteAsync(path, PageRequest.Cancellation);
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read,
            BufferSize,
            FileOptions.DeleteOnClose
        );

        var downloadName = FormattableString.Invariant($"opac-{store.Database.Now.ToDateTimeUtc():yyyy-MM-dd}.zip");
        actionLog.Add(PageRequest.Caller, ActionKind.BackedUp, downloadName);
        return File(file, "application/zip", downloadName);
    }

    private string DescribeFile(string name)
    {
        if (name == OpacConfiguration.SiteFile)
        {
            return PageRequest.Localize(PageRequest.Site.Name);
        }

        var archive = PageRequest.Archives.FirstOrDefault(archive => editor.NameOfPath(archive.File) == name);
        return archive is null ? "" : PageRequest.Localize(archive.Name);
    }
}
