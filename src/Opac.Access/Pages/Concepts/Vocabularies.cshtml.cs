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
[RequestSizeLimit(MaxBytes)]
internal sealed class VocabulariesModel(
    PageRequest request,
    SiteStore store,
    ActionLog actionLog,
    ConceptEditor editor,
    VocabularyImport import,
    DisplayNames names
) : FormPage(request)
{
    public const int MaxBytes = MaxMegabytes * 1024 * 1024;

    private const int MaxMegabytes = 100;
    private const int BufferSize = 64 * 1024;

    /// <summary>What this request has imported, or null if it has imported nothing.</summary>
    public VocabularyReport? Report { get; private set; }

    public string FileHint =>
        T["SKOS as Turtle or RDF/XML, or a table with a column for each language; up to {0} MB.", MaxMegabytes];

    /// <summary>Lists the vocabularies that have come from a file, which are all but the local concepts.</summary>
    public List<SelectOption> ListImportedOptions()
    {
        var vocabularies = PageRequest.Thesaurus.Reader.Vocabularies.Select(summary => summary.Vocabulary);
        var imported = vocabularies.Where(vocabulary => vocabulary.Name != Concept.LocalVocabulary);
        return [.. imported.Select(vocabulary => new SelectOption(vocabulary.Name, names.Of(vocabulary)))];
    }

    public string UrlOfExport(VocabularyInfo vocabulary, string extension) =>
        PageRequest.Url(
            "/thesaurus/vocabularies",
            ("handler", "export"),
            ("name", vocabulary.Name),
            ("format", extension)
        );

    public async Task<IActionResult> OnGetExportAsync()
    {
        var name = PageRequest["name"];
        var formats = VocabularyExport.Formats;
        var format = formats.FirstOrDefault(format => format.Extension == PageRequest["format"], formats[0]);

        var file = CreateScratchFile();
        Response.RegisterForDispose(file);
        var reader = store.Thesaurus.CurrentReader;
        await VocabularyExport.WriteAsync(reader, name, format.Extension, file, PageRequest.Cancellation);
        file.Position = 0;
        return File(file, format.MediaType, $"{name}.{format.Extension}");
    }

    /// <summary>Imports the posted file.</summary>
    public async Task OnPostAsync()
    {
        var postedFile = IsPosted ? Request.Form.Files["file"] : null;
        if (postedFile is null)
        {
            throw new RequestException(LocalizableText.Of("Choose a file."));
        }

        // The import goes by the file's name, so the file keeps that name in a folder of its own.
        var folder = Directory.CreateDirectory(store.NewScratchPath());
        var path = Path.Combine(folder.FullName, UploadFiles.SanitiseFileName(postedFile.FileName));
        try
        {
            await UploadFiles.StoreAsync(path, postedFile.OpenReadStream(), PageRequest.Cancellation);
            ImportFile(path);
        }
        catch (OpacException exception) when (exception.LocalizableMessage is null)
        {
            // The message comes from reading the file, and may name the server's path to it.
            throw new OpacException(exception.Message.Replace(path, Path.GetFileName(path), StringComparison.Ordinal));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public IActionResult OnPostRemove()
    {
        RequireConfirmation();
        var name = this["name"];
        editor.RemoveVocabulary(name);
        actionLog.Add(PageRequest.Caller, ActionKind.VocabularyRemoved, name);
        return Reload(T["{0} is deleted.", name]);
    }

    private FileStream CreateScratchFile() =>
        new(
            store.NewScratchPath(),
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            BufferSize,
            FileOptions.DeleteOnClose
        );

    private void ImportFile(string path)
    {
        var file = new VocabularyFile(path)
        {
            Name = this["into"] == "" ? null : this["into"],
            Category = Categories.Find(this["category"]) ?? default,
        };
        Report = import.Run(file, PageRequest.Cancellation);
        actionLog.Add(PageRequest.Caller, ActionKind.VocabularyImported, Report.Name);
    }
}
