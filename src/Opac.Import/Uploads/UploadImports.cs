using Microsoft.Extensions.Logging;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Import.Uploads;

/// <summary>
/// The entrance to uploads: it receives, finds and deletes them. It leaves their mapping to <see cref="UploadDrafts"/>
/// and their import to <see cref="UploadRunner"/>. Thread-safe.
/// </summary>
internal sealed class UploadImports : IDisposable
{
    private readonly SiteDatabase database;
    private readonly ConfigEditor editor;
    private readonly Func<TargetContext> getContext;
    private readonly UploadRunner runner;

    /// <param name="context">Returns the context in which targets are opened under the current settings.</param>
    /// <param name="saved">Is called once a target file has changed.</param>
    public UploadImports(
        SiteDatabase database,
        ConfigEditor editor,
        ActionLog actions,
        Func<TargetContext> context,
        Action saved,
        ILogger log
    )
    {
        this.database = database;
        this.editor = editor;
        getContext = context;
        Files = new UploadFiles(database);
        States = new UploadStates(database);
        Drafts = new UploadDrafts(editor, Files, context, saved);
        runner = new UploadRunner(Drafts, Files, States, actions, log);
    }

    public UploadFiles Files { get; }

    public UploadStates States { get; }

    public UploadDrafts Drafts { get; }

    /// <summary>Returns the upload with that id.</summary>
    /// <exception cref="NotFoundException">There is no such upload.</exception>
    public Upload Get(string id)
    {
        if (States.Find(id) is not { } upload)
        {
            throw new NotFoundException(
                LocalizableText.Of("There is no such upload. Uploads are kept for {0} days.", UploadStates.DaysKept)
            );
        }

        return upload;
    }

    /// <summary>Stores a file that is arriving, and returns it as an upload with a first draft.</summary>
    /// <param name="target">The id of the catalogue that the file is to go into.</param>
    /// <param name="existing">The catalogue with that id, or null if it is a new one.</param>
    /// <exception cref="OpacException">The file cannot be read, or is past a limit. Nothing of it is kept.</exception>
    public async Task<Upload> ReceiveAsync(
        string target,
        TargetDefinition? existing,
        string fileName,
        Stream content,
        Caller caller,
        CancellationToken cancellation
    )
    {
        var upload = new Upload
        {
            Id = Guid.NewGuid().ToString("N"),
            FileName = UploadFiles.SanitiseFileName(fileName),
            SentName = UploadFiles.CleanSentName(fileName),
            By = caller.User?.Name ?? "",
            At = getContext().Clock.GetCurrentInstant().ToDateTimeOffset(),
            Target = existing?.Id ?? target,
            TargetFile = existing is null ? ConfigEditor.NameOfTarget(target) : editor.NameOfPath(existing.File),
        };
        if (existing is null)
        {
            RequireNoLeftoverRecords(upload.Target);
        }

        try
        {
            return await StoreAsync(upload, content, cancellation);
        }
        catch (Exception exception)
        {
            Files.Delete(upload.Id);

            // A message that cannot be translated comes from reading the file, and may name the server's path to it.
            if (exception is OpacException { LocalizableMessage: null })
            {
                throw new RequestException(Files.HidePath(upload, exception.Message));
            }

            throw;
        }
    }

    /// <summary>Returns the upload with a first draft, and as an update if its file looks like one.</summary>
    /// <inheritdoc cref="UploadDrafts.Begin" path="/exception"/>
    public Upload BeginDraft(Upload upload, CancellationToken cancellation)
    {
        var begun = Drafts.Begin(upload, cancellation) with { Updates = false, NarrowsMapping = false };
        return SuggestUpdate(begun, cancellation);
    }

    /// <summary>Returns the upload as an update if its file, read by its draft, looks like one.</summary>
    public Upload SuggestUpdate(Upload upload, CancellationToken cancellation)
    {
        if (upload.IsForNewCatalogue || !UploadPreview.Create(this, upload, cancellation).SuggestsUpdate)
        {
            return upload;
        }

        return upload with
        {
            Updates = true,
            Replaces = false,
        };
    }

    /// <inheritdoc cref="UploadDrafts.GuessMapping"/>
    public void GuessMapping(Upload upload, TargetDraft draft, CancellationToken cancellation) =>
        Drafts.GuessMapping(upload, draft, cancellation);

    /// <inheritdoc cref="UploadRunner.Start"/>
    public void Start(Upload upload, Caller caller) => runner.Start(upload, caller);

    /// <inheritdoc cref="UploadRunner.CancelAsync"/>
    public Task CancelAsync(Upload upload) => runner.CancelAsync(upload);

    public void Delete(string id)
    {
        States.Delete(id);
        Files.Delete(id);
    }

    /// <summary>Deletes the uploads that have expired, and the files on this node that belong to no upload.</summary>
    public void DeleteExpired()
    {
        foreach (var id in States.ListExpiredIds())
        {
            Delete(id);
        }

        Files.DeleteAllExcept(States.ListAll().ConvertAll(upload => upload.Id));
    }

    /// <inheritdoc cref="UploadRunner.Dispose"/>
    public void Dispose() => runner.Dispose();

    // The records of a removed catalogue may have been restricted, and would become part of a new one with its id.
    private void RequireNoLeftoverRecords(string catalogueId)
    {
        using var catalogueFiles = new CatalogueStorage(database.Location, catalogueId, Languages.English);
        if (catalogueFiles.Store.Exists && catalogueFiles.ReadLog(changeLog => changeLog.HasRecords))
        {
            throw new RequestException(
                LocalizableText.Of(
                    "A removed catalogue has left records under the id '{0}'. Bring its file back, or choose another id.",
                    catalogueId
                )
            );
        }
    }

    private async Task<Upload> StoreAsync(Upload upload, Stream content, CancellationToken cancellation)
    {
        var path = Files.PathOf(upload);
        await UploadFiles.StoreAsync(path, content, cancellation);
        var withDraft = BeginDraft(upload, cancellation);
        Files.Share(withDraft, path);
        States.Save(withDraft);
        return withDraft;
    }
}
