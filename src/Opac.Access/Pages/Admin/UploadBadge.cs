using Opac.Aggregation.Text;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>Says in a few words how far an upload has come.</summary>
internal static class UploadBadge
{
    public static StateBadge Of(Upload upload, Localizer localizer) =>
        upload.Stage switch
        {
            UploadStage.Mapping => StateBadge.Neutral(localizer["Waiting for its mapping"]),
            UploadStage.Running => StateBadge.Warning(localizer["Importing…"]),
            UploadStage.Done when upload.Result?.Incompleteness is not null => StateBadge.Warning(
                localizer["Imported, without deleting"]
            ),
            UploadStage.Done when upload.Result?.Rejected > 0 => StateBadge.Warning(
                localizer["Imported, with rejected rows"]
            ),
            UploadStage.Done => StateBadge.Good(localizer["Imported"]),
            UploadStage.Cancelled => StateBadge.Neutral(localizer["Cancelled; nothing was changed"]),
            _ => StateBadge.Bad(localizer["Failed"]),
        };
}
