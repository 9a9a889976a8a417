using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Import.Uploads;
using Opac.Import.Vocabularies;

namespace Opac.Access.Pages.Concepts;

/// <summary>Imports, exports and removes vocabularies.</summary>
[Authorize(Policy = Policies.ThesaurusKeepers)]
[RequestSizeLimit(MostBytes)]
internal sealed class VocabulariesModel(PageRequest visit, SiteStore store, ActionLog actions, ConceptEditor editor, VocabularyImport import) : FormPage(visit)
{
    public const string Route = "/thesaurus/vocabularies";
    public const int MostBytes = 100 << 20;

    public VocabularyReport? Report { get; private set; }

    public async Task<IActionResult> OnGetExportAsync()
    {
        var format = VocabularyExport.Formats.FirstOrDefault(known => known.Extension == PageRequest["format"], VocabularyExport.Formats[0]);
        var file = new FileStream(store.NewScratchPath(), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        Response.RegisterForDispose(file);
        await VocabularyExport.WriteAsync(store.Thesaurus.CurrentReader, PageRequest["name"], format.Extension, file, PageRequest.Cancellation);
        file.Position = 0;
        return File(file, format.MediaType, $"{PageRequest["name"]}.{format.Extension}");
    }

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button == "remove")
        {
            RequireCertainty();
            editor.RemoveVocabulary(this["name"]);
            actions.Add(PageRequest.Caller, ActionKind.VocabularyRemoved, this["name"]);
            return Done(T["{0} is deleted.", this["name"]]);
        }

        var sent = (IsPosted ? Request.Form.Files["file"] : null) ?? throw new RequestException(LocalizableText.Of("Choose a file."));
        var folder = Directory.CreateDirectory(store.NewScratchPath());
        var path = Path.Combine(folder.FullName, UploadFiles.SanitiseFileName(sent.FileName));
        try
        {
            await UploadFiles.StoreAsync(path, sent.OpenReadStream(), PageRequest.Cancellation);
            var file = new VocabularyFile(path) { Name = this["into"] == "" ? null : this["into"], Category = Categories.Find(this["category"]) ?? default };
            Report = import.Run(file, PageRequest.Cancellation);
            actions.Add(PageRequest.Caller, ActionKind.VocabularyImported, Report.Name);
            return null;
        }
        catch (OpacException fault) when (fault.LocalizableMessage is null)
        {
            throw new OpacException(fault.Message.Replace(path, Path.GetFileName(path), StringComparison.Ordinal));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
