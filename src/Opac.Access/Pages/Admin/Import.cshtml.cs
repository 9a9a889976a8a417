using Microsoft.AspNetCore.Mvc;
using Opac.Access.Pages.Searching;
using Opac.Aggregation.Site.Logs;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>Shows one upload: first its mapping, then the progress of its import, and then the report.</summary>
[RequestFormLimits(ValueCountLimit = MaxFormValues)]
internal sealed class ImportModel(PageRequest request, ActionLog actionLog, UploadImports uploads)
    : ConsolePage(request)
{
    // The mapping posts several values for each column, so a wide table exceeds the framework's default limit.
    private const int MaxFormValues = 10_000;

    public Upload Upload
    {
        get => field ??= uploads.Get(RouteId);
        private set;
    }

    public string Title => $"{Upload.FileName} → {Upload.Target}";

    public bool HasRejectedRows => Upload.Result?.Rejected > 0;

    public string RejectedRowsUrl => PageRequest.Url("/admin/imports/" + Upload.Id, ("handler", "rejected"));

    /// <summary>The URL of the search for all records of the upload's catalogue.</summary>
    public string SearchUrl => (SearchState.For("*") with { Targets = [Upload.Target] }).ToUrl(PageRequest);

    /// <summary>The URL of the import's change set, where it can be looked at and undone.</summary>
    public string ChangeSetUrl =>
        PageRequest.Url("/admin/history", ("target", Upload.Target), ("set", $"{Upload.Result?.ChangeSet}"));

    private bool CanChangeMapping => Upload.Stage is not (UploadStage.Running or UploadStage.Done);

    public UploadPreview CreatePreview() => UploadPreview.Create(uploads, Upload, PageRequest.Cancellation);

    /// <summary>Takes the server's path to the uploaded file out of a message.</summary>
    public string HidePath(string message) => uploads.Files.HidePath(Upload, message);

    /// <summary>Downloads the rows that the import has rejected.</summary>
    public IActionResult OnGetRejected()
    {
        if (!HasRejectedRows)
        {
            return NotFound();
        }

        var path = uploads.Files.Fetch(Upload, uploads.Files.RejectedRowsPathOf(Upload));
        return PhysicalFile(path, "text/csv; charset=utf-8", $"{Upload.Target}-rejected.csv");
    }

    public IActionResult OnPost() => Reload();

    public IActionResult OnPostPreview()
    {
        if (!CanChangeMapping)
        {
            return Reload();
        }

        var haveFileSettingsChanged = SavePostedMapping();
        return haveFileSettingsChanged ? AskToCheckMapping() : Reload();
    }

    public IActionResult OnPostImport()
    {
        if (!CanChangeMapping)
        {
            return Reload();
        }

        var haveFileSettingsChanged = SavePostedMapping();
        if (haveFileSettingsChanged)
        {
            // The columns may have changed with the settings, so they are shown before they are imported.
            return AskToCheckMapping();
        }

        uploads.Start(Upload, PageRequest.Caller);
        return Reload();
    }

    /// <summary>Drops what has been chosen, and starts the mapping afresh.</summary>
    public IActionResult OnPostRestart()
    {
        if (CanChangeMapping)
        {
            SaveAtMappingStage(uploads.BeginDraft(Upload, PageRequest.Cancellation));
        }

        return Reload();
    }

    public async Task<IActionResult> OnPostCancelAsync()
    {
        if (Upload.Stage == UploadStage.Running)
        {
            actionLog.Add(PageRequest.Caller, ActionKind.ImportCancelled, Title);
            await uploads.CancelAsync(Upload);
        }

        return Reload();
    }

    public IActionResult OnPostDiscard()
    {
        if (Upload.Stage == UploadStage.Running)
        {
            return Reload();
        }

        uploads.Delete(Upload.Id);
        return RedirectTo(PageRequest.Url("/admin/imports"), T["{0} is deleted.", Upload.FileName]);
    }

    private IActionResult AskToCheckMapping() => Reload(T["The file is read in another way now. Check the mapping."]);

    /// <summary>Applies the posted form to the upload's draft, and saves the upload.</summary>
    /// <returns>Whether the settings by which the file is read have changed.</returns>
    private bool SavePostedMapping()
    {
        var draft = new TargetDraft(Upload.Draft);
        var choices = Request.Form["source"].Select(ReadColumnChoice);
        draft.Apply(choices.Where((_, line) => !IsTicked($"kept{line}")));

        var earlierHeader = draft.GetFileSetting("header");
        var haveFileSettingsChanged = ApplyFileSettings(draft);
        if (Upload.IsForNewCatalogue)
        {
            draft.Name = this["name"];
            draft.Language = this["language"];
            draft.Groups = this["groups"];
            if (haveFileSettingsChanged && !DoesMappingStillFit(draft, earlierHeader))
            {
                uploads.GuessMapping(Upload, draft, PageRequest.Cancellation);
            }
        }

        var chosen = Upload with
        {
            Draft = draft.ToString(),
            Replaces = IsTicked("replace"),
            Updates = IsTicked("update") && !Upload.IsForNewCatalogue,
            IsForced = IsTicked("force"),
            NarrowsMapping = IsTicked("narrow"),
        };
        SaveAtMappingStage(chosen);
        return haveFileSettingsChanged;
    }

    private ColumnChoice ReadColumnChoice(string? source, int line)
    {
        var postedIndex = this[$"field{line}"];
        int? fieldIndex = postedIndex == "" ? null : (int)ParseNumberOrZero(postedIndex);
        return new ColumnChoice(
            fieldIndex,
            source ?? "",
            To: this[$"to{line}"],
            Split: this[$"split{line}"],
            Format: this[$"format{line}"]
        );
    }

    /// <summary>Copies the posted settings by which the file is read, and returns whether any has changed.</summary>
    private bool ApplyFileSettings(TargetDraft draft)
    {
        var hasChanged = false;
        foreach (var name in TargetDraft.FileSettingNames.Where(Request.Form.ContainsKey))
        {
            hasChanged |= draft.SetFileSetting(name, this[name]);
        }

        return hasChanged;
    }

    // What was chosen is kept as long as the file, read with the new settings, still has those columns.
    private bool DoesMappingStillFit(TargetDraft draft, string earlierHeader)
    {
        if (draft.GetFileSetting("header") != earlierHeader)
        {
            return false;
        }

        var preview = UploadPreview.Create(uploads, Upload with { Draft = draft.ToString() }, PageRequest.Cancellation);
        return preview.Error is null;
    }

    private void SaveAtMappingStage(Upload upload)
    {
        Upload = upload with { Stage = UploadStage.Mapping, Failure = null, Result = null, Messages = [] };
        uploads.States.Save(Upload);
    }
}
