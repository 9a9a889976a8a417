using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Uploads;
using Opac.Targets.Catalogue;

namespace Opac.Access.Pages.Admin;

internal sealed class ImportsModel(PageRequest visit) : ConsolePage(visit)
{
    /// <summary>A catalogue that mirrors a file would undo an upload.</summary>
    public IEnumerable<TargetDefinition> Catalogues =>
        PageRequest.Search.GetArchives([], PageRequest.Caller).Where(archive => archive.Target is LocalCatalogue { Settings.SourcePath: null }).Select(archive => archive.Definition);

    public static (string Style, string Text) StageOf(Upload upload, Localizer T) => upload.Stage switch
    {
        UploadStage.Mapping => ("", T["Waiting for its mapping"]),
        UploadStage.Running => ("doubtful", T["Importing…"]),
        UploadStage.Done => upload.Result?.Rejected > 0 ? ("doubtful", T["Imported, with rejected rows"]) : ("good", T["Imported"]),
        UploadStage.Cancelled => ("", T["Cancelled; nothing was changed"]),
        _ => ("bad", T["Failed"]),
    };
}
