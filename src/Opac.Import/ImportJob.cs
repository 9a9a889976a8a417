using System.Threading.Channels;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Import.Tables;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import;

internal sealed record ImportOptions(bool Replace = false, bool DryRun = false)
{
    /// <summary>Runs last inside the transaction; by throwing, it undoes the import.</summary>
    public Action<StoreWriter>? BeforeCommit { get; init; }
}

/// <summary>One import of files into a catalogue. It takes effect whole or not at all.</summary>
internal sealed class ImportJob(LocalCatalogue catalogue, ElementSet elements, IImportObserver observer)
{
    public const int WarningsShownOfEachKind = 20;
    public const string IndexingStep = "Indexing";

    private readonly ImportReport report = new();

    // The cells of rows that were not read as records, but may be.
    private readonly HashSet<string> possibleIdentifiers = [];

    /// <exception cref="OpacException">A file or the catalogue cannot be used; nothing has changed.</exception>
    public ImportReport Run(IReadOnlyList<string> paths, ImportOptions options, CancellationToken cancellation)
    {
        var tables = paths.Select(path => MappedTable.Of(MappedTable.TableFor(path, catalogue, cancellation), catalogue.Definition, elements, cancellation)).ToList();
        foreach (var table in tables.Select(mapped => mapped.Table))
        {
            report.Files.Add((table.Path, table.Description));
            table.Doubts.ToList().ForEach(doubt => observer.Tell($"{table.Path}: warning: {doubt}"));
        }

        try
        {
            using var update = catalogue.BeginUpdate(() => observer.Tell($"Waiting for another import into '{catalogue.Definition.Id}' to end."), cancellation);
            report.Counts = update.Writer.Counts;
            Store(tables, update.Writer, cancellation);
            report.DeletionsWithheld = !options.Replace ? null
                : report.Rejected > 0 ? "rows were rejected. Mend them and import again."
                : tables.Exists(mapped => mapped.Table.HasRivalSheet) ? "another sheet has the same columns. Choose one with <file sheet=\"…\"/>." : null;
            if (options.Replace && report.DeletionsWithheld is null)
            {
                update.Writer.DeleteOthers(possibleIdentifiers, cancellation);
            }

            options.BeforeCommit?.Invoke(update.Writer);
            if (!options.DryRun)
            {
                update.Commit(part => observer.Progress(IndexingStep, part), cancellation);
                RawSample.Keep(tables[0].Table, catalogue.Files);
            }

            return report;
        }
        catch (Exception fault) when (CatalogueFiles.IsStorageFault(fault))
        {
            throw catalogue.Files.Explain(fault);
        }
    }

    // One thread reads and maps while this one writes.
    private void Store(List<MappedTable> tables, StoreWriter writer, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var batches = Channel.CreateBounded<List<ReadRow>>(16);
        var reading = Task.Run(async () =>
        {
            try
            {
                foreach (var batch in tables.SelectMany(Read).InBatches(row => row.Body?.Length ?? 0))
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
            foreach (var row in batches.Reader.ReadAllAsync(cancellation).ToBlockingEnumerable(cancellation).SelectMany(batch => batch))
            {
                Store(row, writer);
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
        row.Warnings?.ForEach(warning => Warn(row.Place, warning.Kind, warning.Text));
        possibleIdentifiers.UnionWith(row.Unread.Select(CleanText.Of));
        if (row.Rejection is not null)
        {
            report.Rejected++;
            observer.Tell($"{Name(row.Place)}: rejected: {row.Rejection}");
            observer.Rejected(row.Source.Table, row.Source.Row, row.Rejection);
        }

        if (row is not { Identifier: { } identifier, Body: { } body })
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

    private IEnumerable<ReadRow> Read(MappedTable table, int file)
    {
        var (step, passedOver) = ($"Reading {Path.GetFileName(table.Table.Path)}", new Queue<ReadRow>());
        long PlaceOf(Row row) => ((long)file << 32) | (uint)row.Number;
        void PassOver(Row row) => passedOver.Enqueue(new ReadRow(PlaceOf(row))
        {
            Warnings = [("row passed over", $"'{CleanText.Excerpt(string.Join(' ', row.Cells))}' is taken for a title or note, not a record.")],
            Unread = row.Cells,
        });

        foreach (var row in table.Table.Rows(part => observer.Progress(step, part), PassOver))
        {
            while (passedOver.TryDequeue(out var note))
            {
                yield return note;
            }

            yield return ReadRow.Of(table, row, PlaceOf(row));
        }

        foreach (var note in passedOver)
        {
            yield return note;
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

    private string Name(long place) => $"{report.Files[(int)(place >> 32)].Path}, row {(int)place}";

    /// <param name="Place">The file's index in the high half, and the row's number in the low half.</param>
    private sealed record ReadRow(long Place, string? Identifier = null, byte[]? Body = null, int Gaps = 0, string? Rejection = null)
    {
        public List<(string Kind, string Text)>? Warnings { get; init; }

        /// <summary>Only of a rejected row.</summary>
        public (Table Table, Row Row) Source { get; init; }

        public IReadOnlyList<string> Unread { get; init; } = [];

        public static ReadRow Of(MappedTable table, Row row, long place)
        {
            List<(string, string)>? warnings = row.Doubt is { } doubt ? [doubt] : null;
            try
            {
                var record = table.Map(row, (kind, text) => (warnings ??= []).Add((kind, text)));
                return new ReadRow(place, record.Identifier, RecordBody.Encode(record), ImportReport.GapsOf(record)) { Warnings = warnings, Unread = row.Swallowed };
            }
            catch (RecordRejectedException rejection)
            {
                return new ReadRow(place, Rejection: rejection.Message) { Source = (table.Table, row) };
            }
        }
    }
}
