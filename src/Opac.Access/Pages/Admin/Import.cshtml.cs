using Microsoft.AspNetCore.Mvc;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>One upload: its mapping, then its progress, then its report.</summary>
[RequestFormLimits(ValueCountLimit = 10_000)]
internal sealed class ImportModel(PageRequest visit, ActionLog actions, UploadImports uploads) : ConsolePage(visit)
{
    public UploadImports Uploads => uploads;

    public Upload Upload { get => field ??= Uploads.Get((string)RouteData.Values["id"]!); private set; }

    public bool HasRejectedRows => Upload.Result?.Rejected > 0;

    public IActionResult OnGetRejected() => HasRejectedRows
        ? PhysicalFile(Uploads.Files.Fetch(Upload, Uploads.Files.RejectedRowsPathOf(Upload)), "text/csv; charset=utf-8", $"{Upload.Target}-rejected.csv")
        : NotFound();

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        if (button == "cancel" && Upload.Stage == UploadStage.Running)
        {
            actions.Add(PageRequest.Caller, ActionKind.ImportCancelled, $"{Upload.FileName} → {Upload.Target}");
            await Uploads.CancelAsync(Upload);
        }

        if (button == "discard" && Upload.Stage != UploadStage.Running)
        {
            Uploads.Delete(Upload.Id);
            return Done(T["{0} is deleted.", Upload.FileName], PageRequest.Url("/admin/imports"));
        }

        if (button is not ("preview" or "import" or "restart") || Upload.Stage is UploadStage.Running or UploadStage.Done)
        {
            return Done(null);
        }

        var isReadAnew = false;
        Upload = button == "restart" ? Uploads.BeginDraft(Upload, PageRequest.Cancellation) : Edited(out isReadAnew);
        Uploads.States.Save(Upload = Upload with { Stage = UploadStage.Mapping, Failure = null, Result = null, Messages = [] });
        // Columns that have just changed are shown before they are imported.
        if (button == "import" && !isReadAnew)
        {
            Uploads.Start(Upload, PageRequest.Caller);
        }

        return Done(isReadAnew ? T["The file is read in another way now. Check the mapping."] : null);
    }

    private Upload Edited(out bool isReadAnew)
    {
        var draft = new TargetDraft(Upload.Draft);
        draft.Apply(Enumerable.Range(0, Request.Form["source"].Count).Select(line => new ColumnChoice(
            this[$"field{line}"] == "" ? null : (int)NumberOf(this[$"field{line}"]), Request.Form["source"][line] ?? "", this[$"to{line}"], this[$"split{line}"], this[$"format{line}"])));
        var header = draft.GetFileSetting("header");
        isReadAnew = TargetDraft.FileSettingNames.Where(Request.Form.ContainsKey).Aggregate(false, (hasChanged, name) => draft.SetFileSetting(name, this[name]) || hasChanged);
        if (Upload.IsForNewCatalogue)
        {
            (draft.Name, draft.Language, draft.Groups) = (this["name"], this["language"], this["groups"]);
            // What was chosen stays while the file still has those columns.
            if (isReadAnew && (draft.GetFileSetting("header") != header || new UploadPreview(Uploads, Upload with { Draft = draft.ToString() }, PageRequest.Cancellation).Error is not null))
            {
                Uploads.GuessMapping(Upload, draft, PageRequest.Cancellation);
            }
        }

        return Upload with { Draft = draft.ToString(), Replaces = this["replace"] != "" };
    }
}
