using System.Collections.Concurrent;
using System.Data.Common;
using System.Xml.Linq;
using Microsoft.Extensions.Logging;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;
using Opac.Import.Guessing;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Uploads;

/// <summary>Takes uploads from arrival, through mapping, into their catalogues. Thread-safe.</summary>
/// <param name="saved">Called once a target file has changed.</param>
internal sealed class UploadImports(SiteDatabase database, ConfigEditor editor, ActionLog actions, Func<TargetContext> context, Action saved, ILogger log) : IDisposable
{
    private readonly ConcurrentDictionary<string, UploadRun> runs = new();

    public UploadFiles Files { get; } = new(database);

    public UploadStates States { get; } = new(database);

    /// <exception cref="NotFoundException">There is no such upload.</exception>
    public Upload Named(string id) =>
        States.Find(id) ?? throw new NotFoundException(LocalizableText.Of("There is no such upload. Uploads are kept for {0} days.", UploadStates.DaysKept));

    /// <summary>The path of its file, which is fetched if another node received it.</summary>
    public string FileOf(Upload upload) => Files.Fetched(upload, Files.PathOf(upload));

    /// <summary>Waits a moment for its import to end, on whichever node.</summary>
    public async Task CancelAsync(Upload upload)
    {
        States.Cancel(upload);
        runs.GetValueOrDefault(upload.Id)?.Cancel();
        for (var wait = 0; wait < 50 && States.Find(upload.Id)?.Stage == UploadStage.Running; wait++)
        {
            await Task.Delay(100);
        }
    }

    public void Delete(string id)
    {
        States.Delete(id);
        Files.Delete(id);
    }

    public void DeleteOld()
    {
        States.Old.ForEach(Delete);
        Files.KeepOnly(States.All.ConvertAll(upload => upload.Id));
    }

    /// <param name="existing">The catalogue of that id; null for a new one.</param>
    /// <exception cref="OpacException">The file cannot be read, or is past a limit. Nothing of it is kept.</exception>
    public async Task<Upload> ReceiveAsync(string target, TargetDefinition? existing, string fileName, Stream content, Caller caller, CancellationToken cancellation)
    {
        var upload = new Upload
        {
            Id = Guid.NewGuid().ToString("N"),
            FileName = UploadFiles.PlainName(fileName),
            By = caller.User?.Name ?? "",
            At = context().Clock.GetCurrentInstant().ToDateTimeOffset(),
            Target = existing?.Id ?? target,
            TargetFile = existing is null ? ConfigEditor.NameFor(target) : editor.NameOf(existing.File),
        };
        using (var files = new CatalogueFiles(database.Location, upload.Target, Languages.English))
        {
            // They may have been restricted, and would become part of the new catalogue.
            if (existing is null && files.Store.Exists && files.Read(log => log.HasRecords))
            {
                throw new RequestException(LocalizableText.Of("A removed catalogue has left records under the id '{0}'. Bring its file back, or choose another id.", upload.Target));
            }
        }

        try
        {
            await UploadFiles.StoreAsync(Files.PathOf(upload), content, cancellation);
            upload = Begun(upload, cancellation);
            Files.Share(upload, Files.PathOf(upload));
            States.Save(upload);
            return upload;
        }
        catch (Exception fault)
        {
            Files.Delete(upload.Id);
            if (fault is OpacException { LocalizableMessage: null })
            {
                throw new RequestException(Files.Plain(upload, fault.Message));
            }

            throw;
        }
    }

    /// <summary>With a first draft: a guess for a new catalogue, and otherwise its target file as it is now.</summary>
    /// <exception cref="OpacException">The file cannot be read, or the target file has faults.</exception>
    public Upload Begun(Upload upload, CancellationToken cancellation)
    {
        if (editor.Read(upload.TargetFile) is not { } text)
        {
            var guess = new TargetDraft($"{TargetFileGuess.For(upload.Target, FileOf(upload), new CatalogueSettings(), cancellation).Target}");
            if (upload.Draft != "" && new TargetDraft(upload.Draft) is var earlier)
            {
                (guess.Name, guess.Language, guess.Groups) = (earlier.Name, earlier.Language, earlier.Groups);
            }

            return upload with { Stamp = "", Baseline = null, Draft = guess.ToString() };
        }

        using var catalogue = Open(upload with { Draft = text }, out var check);
        if (check.Errors.Count > 0 || !catalogue.Definition.Id.Equals(upload.Target, StringComparison.OrdinalIgnoreCase))
        {
            throw check.Errors.Count > 0 ? new ConfigurationException(check.Errors) : new RequestException(LocalizableText.Of("The name '{0}' is taken.", upload.TargetFile));
        }

        var (draft, isAsSaved) = (new TargetDraft(text), true);
        if (catalogue.Definition.Mapping.All(rule => rule.From.Length == 0) && RecordFiles.OpenUnlessTable(FileOf(upload), catalogue.Settings, [], cancellation) is null)
        {
            var own = MappedTable.RulesByHeading(MappedTable.TableFor(FileOf(upload), catalogue, cancellation), check.Configuration.Site.Elements);
            isAsSaved = own.Count > 0;
            draft.Apply(own.Select(rule => new ColumnChoice(null, rule.From[0], rule.To.Name)));
            if (!isAsSaved)
            {
                Guess(upload, draft, cancellation);
            }
        }

        return upload with { Stamp = ConfigEditor.StampOf(text), Draft = draft.ToString(), Baseline = isAsSaved ? draft.ToString() : null };
    }

    /// <summary>Maps the columns afresh, as the draft now reads the file.</summary>
    /// <exception cref="OpacException">The file cannot be read so.</exception>
    public void Guess(Upload upload, TargetDraft draft, CancellationToken cancellation)
    {
        using var catalogue = Open(upload with { Draft = draft.ToString() }, out _);
        draft.SetColumns(TargetFileGuess.For(upload.Target, FileOf(upload), catalogue.Settings, cancellation).Target.Elements("mapping").Nodes());
    }

    /// <summary>The catalogue as the draft describes it, apart from the one that is being served. The caller disposes it.</summary>
    /// <exception cref="OpacException">The draft describes no catalogue that takes uploads.</exception>
    public LocalCatalogue Open(Upload upload, out CheckedDraft check)
    {
        check = editor.Check(new FileDraft(upload.TargetFile, upload.Draft));
        var target = check.Target ?? throw new ConfigurationException(check.Errors);
        return !target.IsLive && target.Open(target, context()) is LocalCatalogue { Settings.SourcePath: null } catalogue
            ? catalogue
            : throw new RequestException(LocalizableText.Of("The archive '{0}' is searched live or mirrors a file, so it takes no upload.", target.Id));
    }

    /// <summary>Returns at once. The target file is saved after the records, so that a cancelled import leaves no empty archive.</summary>
    /// <exception cref="OpacException">The draft has faults, or its target file has changed meanwhile.</exception>
    public void Start(Upload upload, Caller caller)
    {
        using var catalogue = Open(upload, out var check);
        if (ConfigEditor.StampOf(editor.Read(upload.TargetFile)) != upload.Stamp)
        {
            throw new RequestException(LocalizableText.Of("{0} has changed since the upload. Choose “Start the mapping afresh” to go on from it.", upload.TargetFile));
        }

        upload = check.Errors.Count > 0 ? throw new ConfigurationException(check.Errors) : upload with { Stage = UploadStage.Running, Runs = upload.Runs + 1, Failure = null, Messages = [] };
        if (States.TryStart(upload))
        {
            actions.Add(caller, ActionKind.ImportStarted, $"{upload.FileName} → {upload.Target}");
            var run = runs[upload.Id] = new UploadRun(Files.RejectedRowsOf(upload), catalogue.Settings);
            run.Ended = Task.Run(() => RunAsync(upload, run, caller));
        }
    }

    /// <summary>Cancels the imports that run.</summary>
    public void Dispose()
    {
        foreach (var run in runs.Values)
        {
            run.Cancel();
            Task.WaitAny(run.Ended);
        }
    }

    private async Task RunAsync(Upload upload, UploadRun run, Caller caller)
    {
        try
        {
            var importing = Task.Factory.StartNew(() => Import(upload, run), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            while (await Task.WhenAny(importing, Task.Delay(500)) != importing)
            {
                Report(upload, run);
            }

            var result = await importing;
            Files.Share(upload, Files.RejectedRowsOf(upload));
            upload = upload with { Stage = UploadStage.Done, Result = result };
            actions.Add(caller, ActionKind.Imported, $"{upload.FileName} → {upload.Target}");
            if (upload.Draft != upload.Baseline)
            {
                editor.Save(new FileDraft(upload.TargetFile, upload.Draft), upload.Stamp, caller, CancellationToken.None);
                saved();
            }

            Files.DeleteFile(upload);
        }
        catch (OperationCanceledException)
        {
            upload = upload with { Stage = UploadStage.Cancelled };
        }
        catch (Exception fault)
        {
            log.LogError(StoreFailure.Unforeseen(fault), "The import of {File} into {Archive} failed. {Cause}", upload.FileName, upload.Target, StoreFailure.CauseOf(fault));
            var note = upload.Result is null ? "" : "The records are imported, but the target file is not saved. ";
            upload = upload with { Stage = UploadStage.Failed, Failure = note + Files.Plain(upload, fault.Message) };
        }

        try
        {
            States.Save(upload with { Messages = [.. run.Messages.Select(message => Files.Plain(upload, message))] });
        }
        finally
        {
            runs.TryRemove(upload.Id, out _);
        }
    }

    private void Report(Upload upload, UploadRun run)
    {
        try
        {
            if (States.Report(upload, run.Part))
            {
                run.Cancel();
            }
        }
        catch (DbException)
        {
            // If the database is away, the import itself will say so.
        }
    }

    private UploadResult Import(Upload upload, UploadRun run)
    {
        using (run)
        {
            using var catalogue = Open(upload, out var check);
            var report = new ImportJob(catalogue, check.Configuration.Site.Elements, run).Run([FileOf(upload)], new ImportOptions(upload.Replaces), run.Cancellation);
            var counts = report.Counts;
            return new UploadResult(
                counts.Added, counts.Changed, counts.Unchanged, counts.Deleted, report.Rejected, report.WarningsByKind.Values.Sum(), report.DeletionsWithheld is not null);
        }
    }
}
