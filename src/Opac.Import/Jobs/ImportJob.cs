using System.Threading.Channels;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>One import of files into a catalogue. It takes effect whole or not at all.</summary>
internal sealed class ImportJob(LocalCatalogue catalogue, ElementSet elements, IImportObserver observer)
{
    public const int WarningsShownOfEachKind = 20;
    public const string IndexingStep = "Indexing";

    private readonly ImportReport report = new();

    // The cells of rows that were not read as records, but may be.
    private readonly HashSet<string> possibleIdentifiers = [];
    private List<IRecordFile> files = [];

    /// <exception cref="OpacException">A file or the catalogue cannot be used; nothing has changed.</exception>
    public ImportReport Run(IReadOnlyList<string> paths, ImportOptions options, CancellationToken cancellation)
    {
        files = [.. paths.Select(path => RecordFiles.Open(path, catalogue, elements, cancellation))];
        foreach (var file in files)
        {
            report.Files.Add((file.Path, file.Description));
            file.Doubts.ToList().ForEach(doubt => observer.Tell($"{file.Path}: warning: {doubt}"));
        }

        try
        {
            using var update = catalogue.BeginUpdate(() => observer.Tell($"Waiting for another import into '{catalogue.Definition.Id}' to end."), cancellation);
            report.Counts = update.Writer.Counts;
            Store(update.Writer, cancellation);
            report.DeletionsWithheld = !options.Replace ? null
                : report.Rejected > 0 ? "rows were rejected. Mend them and import again."
                : files.Exists(file => file.Table?.HasRivalSheet == true) ? "another sheet has the same columns. Choose one with <file sheet=\"…\"/>." : null;
            if (options.Replace && report.DeletionsWithheld is null)
            {
                update.Writer.DeleteOthers(possibleIdentifiers, cancellation);
            }

            options.BeforeCommit?.Invoke(update.Writer);
            if (!options.DryRun)
            {
                update.Writer.SetSample(RawSample.Of(files[0].Table));
                update.Commit(part => observer.Progress(IndexingStep, part), cancellation);
            }

            return report;
        }
        catch (Exception fault) when (StoreFailure.Is(fault))
        {
            throw catalogue.Files.Explain(fault);
        }
    }

    // One thread reads and maps while this one writes.
    private void Store(StoreWriter writer, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var batches = Channel.CreateBounded<List<ReadRow>>(16);
        var reading = Task.Run(async () =>
        {
            try
            {
                foreach (var batch in files.SelectMany(Read).InBatches(row => row.Body?.Length ?? 0))
                {
                    await batches.Writer.WriteAsync(batch, stop.Token);
                }
            }
            finally
            {
                batches.Writer.Complete();
            }
        }, CancellationToken.None);
        try
        {
            foreach (var batch in batches.Reader.ReadAllAsync(cancellation).ToBlockingEnumerable(cancellation))
            {
                writer.Expect(batch.Select(row => row.Reading.Record?.Identifier).OfType<string>());
                batch.ForEach(row => Store(row, writer));
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny([reading], CancellationToken.None);
        }
    }

    private void Store(ReadRow row, StoreWriter writer)
    {
        row.Reading.Warnings?.ForEach(warning => Warn(row.Place, warning.Kind, warning.Text));
        possibleIdentifiers.UnionWith(row.Reading.Unread.Select(CleanText.Of));
        if (row.Reading.Rejection is { } rejection)
        {
            report.Rejected++;
            observer.Tell($"{Name(row.Place)}: rejected: {rejection}");
            observer.Rejected(files[(int)(row.Place >> 32)], row.Reading);
        }

        if (row.Reading.Deleted is { } withdrawn)
        {
            writer.Delete(withdrawn);
        }

        if (row is not { Reading.Record.Identifier: { } identifier, Body: { } body })
        {
            return;
        }

        var repeat = writer.Put(identifier, body, row.Place);
        report.Repeated += repeat is null ? 0 : 1;
        report.CountGaps(row.Gaps, repeat is { Replaced: null } ? 0 : 1);
        if (repeat is { Replaced: { } replaced })
        {
            report.CountGaps(ImportReport.GapsOf(replaced), -1);
            Warn(row.Place, "identifier used twice", $"it has the identifier '{CleanText.Excerpt(identifier)}' of {Name(repeat.Place)}, and replaces that record.");
        }
        else if (repeat is not null)
        {
            Warn(row.Place, "duplicate row", $"it gives the same record as {Name(repeat.Place)}.");
        }
    }

    private IEnumerable<ReadRow> Read(IRecordFile file, int index)
    {
        var step = $"Reading {Path.GetFileName(file.Path)}";
        foreach (var reading in file.Read(part => observer.Progress(step, part)))
        {
            var place = ((long)index << 32) | (uint)reading.Number;
            yield return reading.Record is { } record ? new ReadRow(place, reading, RecordBody.Encode(record), ImportReport.GapsOf(record)) : new ReadRow(place, reading);
        }

        observer.Progress(step, 1);
    }

    private void Warn(long place, string kind, string text)
    {
        if ((report.WarningsByKind[kind] = report.WarningsByKind.GetValueOrDefault(kind) + 1) <= WarningsShownOfEachKind)
        {
            observer.Tell($"{Name(place)}: warning: {text}");
        }
    }

    private string Name(long place) => $"{files[(int)(place >> 32)].Path}, {files[(int)(place >> 32)].Unit} {(int)place}";

    /// <param name="Place">The file's index in the high half, and the row's number in the low half.</param>
    private sealed record ReadRow(long Place, ReadResult Reading, byte[]? Body = null, int Gaps = 0);
}
