using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;
using Opac.Import.Guessing;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Uploads;

/// <summary>Begins, opens and saves the draft of the target file that each upload carries. Thread-safe.</summary>
/// <param name="onSaved">Is called once a target file has changed.</param>
internal sealed class UploadDrafts(
    ConfigEditor editor,
    UploadFiles files,
    Func<TargetContext> getContext,
    Action onSaved
)
{
    /// <summary>
    /// Returns the upload with a first draft: a guess for a new catalogue, and otherwise its current target file.
    /// </summary>
    /// <exception cref="OpacException">The file cannot be read, or the target file has errors.</exception>
    public Upload Begin(Upload upload, CancellationToken cancellation)
    {
        if (editor.Read(upload.TargetFile) is { } savedText)
        {
            return BeginFromSavedFile(upload, savedText, cancellation);
        }

        return BeginFromGuess(upload, cancellation);
    }

    /// <summary>Maps the columns afresh, reading the file with the draft's settings.</summary>
    /// <exception cref="OpacException">The file cannot be read with those settings.</exception>
    public void GuessMapping(Upload upload, TargetDraft draft, CancellationToken cancellation)
    {
        using var opened = Open(upload with { Draft = draft.ToString() });
        var guessedTarget = GuessTarget(upload, opened.Catalogue.Settings, cancellation);
        draft.ReplaceColumnFields(guessedTarget.Elements("mapping").Nodes());
    }

    /// <summary>Opens the catalogue as an upload's draft describes it. The caller disposes it.</summary>
    /// <exception cref="OpacException">The draft describes no catalogue that takes uploads.</exception>
    public DraftCatalogue Open(Upload upload)
    {
        var check = editor.Check(new FileDraft(upload.TargetFile, upload.Draft));
        var target = check.Target ?? throw new ConfigurationException(check.Errors);
        var opened = target.IsLive ? null : target.Open(target, getContext());
        if (opened is LocalCatalogue { Settings.SourcePath: null } catalogue)
        {
            return new DraftCatalogue(catalogue, check);
        }

        opened?.Dispose();
        throw new RequestException(
            LocalizableText.Of(
                "The archive '{0}' is searched live or follows a source file, so it takes no upload.",
                target.Id
            )
        );
    }

    /// <exception cref="RequestException">The target file has changed since the upload's draft began.</exception>
    public void RequireUnchangedTargetFile(Upload upload)
    {
        if (ConfigEditor.StampOf(editor.Read(upload.TargetFile)) != upload.Stamp)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "{0} has changed since the upload. Choose “Start the mapping afresh” to go on from it.",
                    upload.TargetFile
                )
            );
        }
    }

    /// <summary>Returns the upload with a draft that maps only the columns that its file has.</summary>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public Upload Narrow(Upload upload, CancellationToken cancellation)
    {
        var table = OpenTable(upload, cancellation);
        var draft = new TargetDraft(upload.Draft);
        var missingLines = draft.ListMappingLines(table).Where(line => line.IsMissing);
        draft.Apply(missingLines.Select(line => line.Choice with { To = "" }));
        return upload with { Draft = draft.ToString() };
    }

    /// <summary>
    /// Returns an update with a draft in which the chosen columns stand in for the saved ones that its file lacks. That
    /// draft is only for reading the file. Whole records need none, as a missing column counts as empty in them.
    /// </summary>
    /// <exception cref="OpacException">The file cannot be read.</exception>
    public Upload ApplyStandIns(Upload upload, CancellationToken cancellation)
    {
        if (!upload.Updates || upload.Baseline is null)
        {
            return upload;
        }

        var draft = new TargetDraft(upload.Draft);
        var saved = new TargetDraft(upload.Baseline);
        if (!draft.HasChosenColumns(saved))
        {
            return upload;
        }

        draft.ReplaceAbsentFields(saved, OpenTable(upload, cancellation));
        return upload with { Draft = draft.ToString() };
    }

    /// <summary>Saves an upload's draft as the target file, unless it means the same as the saved one.</summary>
    public void SaveIfChanged(Upload upload, Caller caller)
    {
        if (upload.Draft == upload.Baseline)
        {
            return;
        }

        editor.Save(new FileDraft(upload.TargetFile, upload.Draft), upload.Stamp, caller, CancellationToken.None);
        onSaved();
    }

    private Table OpenTable(Upload upload, CancellationToken cancellation)
    {
        using var opened = Open(upload);
        var path = files.FetchUploadedFile(upload);
        return MappedTable.OpenTable(path, opened.Catalogue, cancellation, ImportForecaster.MaxBytes);
    }

    private Upload BeginFromGuess(Upload upload, CancellationToken cancellation)
    {
        var draft = new TargetDraft(GuessTarget(upload, new CatalogueSettings(), cancellation).ToString());
        if (upload.Draft != "")
        {
            // Only the mapping starts afresh. What was chosen for the catalogue itself stays.
            var earlierDraft = new TargetDraft(upload.Draft);
            draft.Name = earlierDraft.Name;
            draft.Language = earlierDraft.Language;
            draft.Groups = earlierDraft.Groups;
        }

        return upload with
        {
            Stamp = "",
            Baseline = null,
            Draft = draft.ToString(),
        };
    }

    private Upload BeginFromSavedFile(Upload upload, string savedText, CancellationToken cancellation)
    {
        using var opened = Open(upload with { Draft = savedText });
        opened.RequireValid();
        var catalogue = opened.Catalogue;
        if (!catalogue.Definition.Id.Equals(upload.Target, StringComparison.OrdinalIgnoreCase))
        {
            throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", upload.TargetFile));
        }

        var draft = new TargetDraft(savedText);
        var meansSameAsSaved = true;
        if (IsUnmappedTable(upload, catalogue, cancellation))
        {
            // A catalogue without a mapping reads the columns that are headed with elements' names. Spelling that out
            // changes nothing, whereas a guess does.
            var path = files.FetchUploadedFile(upload);
            var table = MappedTable.OpenTable(path, catalogue, cancellation, ImportForecaster.MaxBytes);
            var impliedRules = MappedTable.CreateRulesFromHeadings(table, opened.Elements);
            if (impliedRules.Count > 0)
            {
                draft.Apply(
                    impliedRules.Select(rule => new ColumnChoice(FieldIndex: null, rule.From[0], rule.To.Name))
                );
            }
            else
            {
                GuessMapping(upload, draft, cancellation);
                meansSameAsSaved = false;
            }
        }

        var draftText = draft.ToString();
        return upload with
        {
            Stamp = ConfigEditor.StampOf(savedText),
            Draft = draftText,
            Baseline = meansSameAsSaved ? draftText : null,
        };
    }

    /// <summary>Whether the uploaded file is a table, and no field of the catalogue's mapping reads a column.</summary>
    private bool IsUnmappedTable(Upload upload, LocalCatalogue catalogue, CancellationToken cancellation)
    {
        if (catalogue.Definition.Mapping.Any(rule => rule.From.Length > 0))
        {
            return false;
        }

        var path = files.FetchUploadedFile(upload);
        return RecordFiles.OpenUnlessTable(path, catalogue.Settings, [], cancellation) is null;
    }

    private XElement GuessTarget(Upload upload, CatalogueSettings settings, CancellationToken cancellation) =>
        TargetFileGuess.FromFile(upload.Target, files.FetchUploadedFile(upload), settings, cancellation).Target;
}
