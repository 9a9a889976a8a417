using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.Extensions.Logging;
using Opac.Aggregation;
using Opac.Aggregation.Accounts;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Monitoring;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Translation;
using Opac.Import.Guessing;
using Opac.Import.Tables;
using Opac.Targets.Catalogue;

namespace Opac.Import.Uploads;

/// <summary>Takes uploads from arrival, through mapping, into their catalogues. Thread-safe.</summary>
/// <param name="saved">Called once a target file has changed.</param>
internal sealed class UploadImports(UploadFolder folder, ConfigEditor editor, ActionLog actions, Func<TargetContext> context, Action saved, ILogger log) : IDisposable
{
    private readonly ConcurrentDictionary<string, UploadRun> runs = new();

    public UploadFolder Folder => folder;

    public List<Upload> All => folder.All.ConvertAll(AsItStands);

    /// <exception cref="NotFoundException">There is no such upload.</exception>
    public Upload Named(string id) =>
        AsItStands(folder.Find(id) ?? throw new NotFoundException(Wording.Of("There is no such upload. Uploads are kept for {0} days.", UploadFolder.DaysKept)));

    public UploadRun? RunOf(Upload upload) => runs.GetValueOrDefault(upload.Id);

    /// <param name="existing">The catalogue of that id; null for a new one.</param>
    /// <exception cref="OpacException">The file cannot be read, or is past a limit. Nothing of it is kept.</exception>
    public async Task<Upload> ReceiveAsync(string target, TargetDefinition? existing, string fileName, Stream content, Caller caller, CancellationToken cancellation)
    {
        var upload = new Upload
        {
            Id = Guid.NewGuid().ToString("N"),
            FileName = UploadFolder.PlainName(fileName),
            By = caller.User?.Name ?? "",
            At = context().Clock.GetCurrentInstant().ToDateTimeOffset(),
            Target = existing?.Id ?? target,
            TargetFile = existing is null ? ConfigEditor.NameFor(target) : editor.NameOf(existing.File),
        };
        using (var files = new CatalogueFiles(context().DataFolder, upload.Target, Languages.English))
        {
            // They may have been restricted, and would become part of the new catalogue.
            if (existing is null && File.Exists(files.Store.Path) && files.Read(log => log.HasRecords))
            {
                throw new RequestException(Wording.Of("A removed catalogue has left records under the id '{0}'. Bring its file back, or choose another id.", upload.Target));
            }
        }

        try
        {
            await UploadFolder.StoreAsync(folder.FileOf(upload), content, cancellation);
            await folder.SaveAsync(upload = Begun(upload, cancellation));
            return upload;
        }
        catch (Exception fault)
        {
            folder.Delete(upload.Id);
            if (fault is OpacException { Wording: null })
            {
                throw new RequestException(folder.Plain(upload, fault.Message));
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
            var guess = new TargetDraft($"{TargetFileGuess.For(upload.Target, folder.FileOf(upload), new CatalogueSettings(), cancellation).Target}");
            if (upload.Draft != "" && new TargetDraft(upload.Draft) is var earlier)
            {
                (guess.Name, guess.Language, guess.Groups) = (earlier.Name, earlier.Language, earlier.Groups);
            }

            return upload with { Stamp = "", Baseline = null, Draft = guess.ToString() };
        }

        using var catalogue = Open(upload with { Draft = text }, out var check);
        if (check.Errors.Count > 0 || !catalogue.Definition.Id.Equals(upload.Target, StringComparison.OrdinalIgnoreCase))
        {
            throw check.Errors.Count > 0 ? new ConfigurationException(check.Errors) : new RequestException(Wording.Of("The name '{0}' is taken.", upload.TargetFile));
        }

        var (draft, isAsSaved) = (new TargetDraft(text), true);
        if (catalogue.Definition.Mapping.All(rule => rule.From.Length == 0) && RecordFiles.OpenUnlessTable(folder.FileOf(upload), catalogue.Settings, [], cancellation) is null)
        {
            var own = MappedTable.RulesByHeading(MappedTable.TableFor(folder.FileOf(upload), catalogue, cancellation), check.Configuration.Site.Elements);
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
        draft.SetColumns(TargetFileGuess.For(upload.Target, folder.FileOf(upload), catalogue.Settings, cancellation).Target.Elements("mapping").Nodes());
    }

    /// <summary>The catalogue as the draft describes it, apart from the one that is being served. The caller disposes it.</summary>
    /// <exception cref="OpacException">The draft describes no catalogue that takes uploads.</exception>
    public LocalCatalogue Open(Upload upload, out CheckedDraft check)
    {
        check = editor.Check(new FileDraft(upload.TargetFile, upload.Draft));
        var target = check.Target ?? throw new ConfigurationException(check.Errors);
        return !target.IsLive && target.Open(target, context()) is LocalCatalogue { Settings.SourcePath: null } catalogue
            ? catalogue
            : throw new RequestException(Wording.Of("The archive '{0}' is searched live or mirrors a file, so it takes no upload.", target.Id));
    }

    /// <summary>Returns at once. The target file is saved after the records, so that a cancelled import leaves no empty archive.</summary>
    /// <exception cref="OpacException">The draft has faults, or its target file has changed meanwhile.</exception>
    public async Task StartAsync(Upload upload, Caller caller)
    {
        using var catalogue = Open(upload, out var check);
        if (ConfigEditor.StampOf(editor.Read(upload.TargetFile)) != upload.Stamp)
        {
            throw new RequestException(Wording.Of("{0} has changed since the upload. Choose “Start the mapping afresh” to go on from it.", upload.TargetFile));
        }

        var run = check.Errors.Count > 0 ? throw new ConfigurationException(check.Errors) : new UploadRun(folder.RejectedRowsOf(upload), catalogue.Settings);
        if (runs.TryAdd(upload.Id, run))
        {
            run.Ended = Task.Run(() => RunAsync(upload with { Stage = UploadStage.Running, Failure = null, Messages = [] }, run, caller));
            await run.Started.Task;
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

    // One that ran when the server died has changed nothing, or all.
    private Upload AsItStands(Upload upload) => upload.Stage != UploadStage.Running || runs.ContainsKey(upload.Id) ? upload
        : folder.Find(upload.Id) is { Stage: not UploadStage.Running } ended ? ended
        : upload with { Stage = UploadStage.Failed, Failure = "The server stopped during the import. Start it again." };

    private async Task RunAsync(Upload upload, UploadRun run, Caller caller)
    {
        try
        {
            await folder.SaveAsync(upload);
            actions.Add(caller, ActionKind.ImportStarted, $"{upload.FileName} → {upload.Target}");
            run.Started.SetResult();
            var result = await Task.Factory.StartNew(() => Import(upload, run), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            upload = upload with { Stage = UploadStage.Done, Result = result };
            actions.Add(caller, ActionKind.Imported, $"{upload.FileName} → {upload.Target}");
            if (upload.Draft != upload.Baseline)
            {
                await editor.SaveAsync(new FileDraft(upload.TargetFile, upload.Draft), upload.Stamp, caller, CancellationToken.None);
                saved();
            }

            File.Delete(folder.FileOf(upload));
        }
        catch (OperationCanceledException)
        {
            upload = upload with { Stage = UploadStage.Cancelled };
        }
        catch (Exception fault)
        {
            log.LogError(fault is OpacException ? null : fault, "The import of {File} into {Archive} failed. {Cause}", upload.FileName, upload.Target, fault.Message);
            var note = upload.Result is null ? "" : "The records are imported, but the target file is not saved. ";
            upload = upload with { Stage = UploadStage.Failed, Failure = note + folder.Plain(upload, fault.Message) };
        }

        try
        {
            await folder.SaveAsync(upload with { Messages = [.. run.Messages.Select(message => folder.Plain(upload, message))] });
        }
        finally
        {
            runs.TryRemove(upload.Id, out _);
            run.Started.TrySetResult();
        }
    }

    private UploadResult Import(Upload upload, UploadRun run)
    {
        using (run)
        {
            using var catalogue = Open(upload, out var check);
            var report = new ImportJob(catalogue, check.Configuration.Site.Elements, run).Run([folder.FileOf(upload)], new ImportOptions(upload.Replaces), run.Cancellation);
            var counts = report.Counts;
            return new UploadResult(
                counts.Added, counts.Changed, counts.Unchanged, counts.Deleted, report.Rejected, report.WarningsByKind.Values.Sum(), report.DeletionsWithheld is not null);
        }
    }
}
