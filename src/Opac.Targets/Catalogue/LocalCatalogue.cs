using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;

namespace Opac.Targets.Catalogue;

/// <summary>The <c>catalogue</c> target: imported records, kept in the data folder.</summary>
internal sealed class LocalCatalogue : ISearchTarget
{
    // More than a page, so that a programme on it is also recognised further down this list.
    private const int LeastHitsToMerge = 100;

    private readonly TargetContext context;
    private readonly CurrentIndex index;

    public LocalCatalogue(TargetDefinition definition, CatalogueSettings settings, TargetContext context)
    {
        (Definition, Settings, this.context) = (definition, settings, context);
        Files = new CatalogueFiles(context.DataFolder, definition.Id, definition.Language);
        index = new CurrentIndex(Files);
    }

    public TargetDefinition Definition { get; }

    public CatalogueSettings Settings { get; }

    public CatalogueFiles Files { get; }

    /// <summary>Does now whatever the first search would have to wait for, such as rebuilding the index.</summary>
    /// <exception cref="OpacException">The data folder cannot be used.</exception>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        try
        {
            (await index.AcquireAsync(cancellation)).Dispose();
        }
        catch (Exception fault) when (CatalogueFiles.IsStorageFault(fault))
        {
            throw Files.Explain(fault);
        }
    }

    public CatalogueUpdate BeginUpdate(Action waiting, CancellationToken cancellation) => new(Files, context.Clock, waiting, cancellation);

    public Task<Hits> SearchAsync(TargetRequest request, CancellationToken cancellation) => GuardedAsync(async () =>
    {
        request.Explanation?.Enqueue($"Here: its index answers {request.Query} in full.");
        var count = request.IsAlone || request.Count == 0 ? request.Count : Math.Max(request.Count, LeastHitsToMerge);
        for (var isRetry = false; ; isRetry = true)
        {
            using var snapshot = await index.AcquireAsync(cancellation);
            try
            {
                var (total, first) = snapshot.Search(request.Query, Definition.Language, request.Sort, count, cancellation);
                return new Hits(total, first, (hits, _) => GuardedAsync(() => Task.FromResult(Load(hits))));
            }
            catch (Exception fault) when (!isRetry && fault is not OperationCanceledException)
            {
                index.Discard(snapshot);
            }
        }
    });

    public Task<Record?> FindAsync(string identifier, Deadline deadline, CancellationToken cancellation) =>
        GuardedAsync(() => Task.FromResult(Files.Read(log => log.Find(identifier))));

    public void Dispose()
    {
        index.Dispose();
        Files.Dispose();
    }

    private IReadOnlyList<Record> Load(IReadOnlyList<Hit> hits)
    {
        var versions = Files.Read(log => log.Versions(hits.Select(hit => hit.Handle)));
        return [.. hits.Select(hit => versions.GetValueOrDefault(hit.Handle) ?? throw new TargetException("It changed during the search. Search again."))];
    }

    // Researchers see these messages, so they name no path; the log gets the cause.
    private async Task<T> GuardedAsync<T>(Func<Task<T>> work)
    {
        try
        {
            return Settings.SourcePath is not null && Files.Read(log => log.SourceVersion is null && log.Head.Number == 0)
                ? throw new TargetException($"Its source file {Path.GetFileName(Settings.SourcePath)} is not loaded. If that lasts, the administrator's log has the cause.")
                : await work();
        }
        catch (Exception fault) when (CatalogueFiles.IsStorageFault(fault) || fault is OpacException and not TargetException)
        {
            throw new TargetException("Its stored records cannot be read; the administrator's log has the cause.", fault);
        }
    }
}
