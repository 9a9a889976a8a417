using Opac.Import.Files.Excel;
using Opac.Import.Uploads;
using Opac.Targets.Catalogue;

namespace Opac.Access.Pages.Admin;

/// <summary>Lists the recent uploads, below the form that sends a new one to <see cref="UploadRoute"/>.</summary>
internal sealed class ImportsModel(PageRequest request, UploadImports uploads) : ConsolePage(request)
{
    private const long BytesPerGigabyte = 1024 * 1024 * 1024;

    public string FileHint =>
        T[
            "CSV, TSV, xlsx, xls, XML or MARC, of up to {0} GB. Unpacked, a workbook may have {1} GB.",
            UploadFiles.MaxBytes / BytesPerGigabyte,
            Workbook.MaxUnpackedBytes / BytesPerGigabyte
        ];

    public List<Upload> ListUploads() => uploads.States.ListAll();

    /// <summary>Lists where a file can go: into a new catalogue, or into one that exists.</summary>
    public IEnumerable<SelectOption> ListCatalogueOptions()
    {
        yield return new SelectOption("", T["A new catalogue"]);
        foreach (var archive in PageRequest.Search.GetArchives([], PageRequest.Caller))
        {
            // A catalogue that keeps itself in step with a file on the server would undo an upload.
            if (archive.Target is LocalCatalogue { Settings.SourcePath: null })
            {
                yield return new SelectOption(archive.Definition.Id, PageRequest.Localize(archive.Definition.Name));
            }
        }
    }
}
