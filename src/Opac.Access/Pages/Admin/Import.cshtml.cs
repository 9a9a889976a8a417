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

        return Reload(SavePostedChoices());
    }

    public IActionResult OnPostImport()
    {
        if (!CanChangeMapping)
        {
            return Reload();
        }

        if (SavePostedChoices() is { } notice)
        {
            return Reload(notice);
        }

        if (HasUnshownLosses())
        {
            return Reload(
                T["Not started: values or records could go that no preview has shown. Check the figures, then start."]
            );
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

    private bool HasUnshownLosses()
    {
        if (Upload.IsForNewCatalogue)
        {
            return false;
        }

        var preview = CreatePreview();
        return preview.MayLoseAnything && preview.Stamp != this["shown"];
    }

    /// <summary>Saves the posted form, and suggests an update if the columns chosen in it look like one.</summary>
    /// <returns>A notice of what has changed besides and needs checking before an import, or null.</returns>
    private string? SavePostedChoices()
    {
        var earlier = Upload;
        var haveFileSettingsChanged = SavePostedMapping();

        // Whoever has ticked one of these boxes, or has just unticked the update, has said what the file is.
        var hasDecided = earlier.Updates || Upload.Updates || Upload.Replaces || Upload.NarrowsMapping;
        if (!hasDecided && Upload.Draft != earlier.Draft)
        {
            SaveAtMappingStage(uploads.SuggestUpdate(Upload, PageRequest.Cancellation));
        }

        if (haveFileSettingsChanged)
        {
            return T["The file is read in another way now. Check the mapping."];
        }

        var isUpdateSuggested = !hasDecided && Upload.Updates;
        return isUpdateSuggested
            ? T["The file looks like a correction, so the box for an update is ticked. Check the figures, then start."]
            : null;
    }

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
