using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Streams records into a file of one format, in constant memory.</summary>
internal sealed class RecordExport(IRecordStream source, ElementSet elements, Localizer texts)
{
    // A table has to name its columns first. One that ends within so many records gets only those that it uses.
    private const int RecordsReadAhead = 1000;
    private const int CharactersReadAhead = 8 << 20;
    private const int BytesSentAtOnce = 64 << 10;

    public Localizer Texts => texts;

    public IReadOnlyList<Element> Columns { get; private set; } = elements.All;

    public IReadOnlyList<TargetOutcome> Outcomes => source.Outcomes;

    /// <summary>A sentence for each archive whose records are not all there.</summary>
    public IEnumerable<string> Shortfalls => Outcomes.Where(outcome => outcome.Status != TargetStatus.Ok)
        .Select(outcome => texts["This export is incomplete. {0}: {1}", outcome.Target.Name.In(texts.Code),
            texts[OutcomeTexts.Of(outcome)] + (outcome.FailureKind == FailureKind.TimeOut ? "" : $" ({outcome.Message})")]);

    /// <param name="open">Called once every archive has begun to answer, or has failed to.</param>
    /// <returns>How many records were written.</returns>
    public async Task<long> WriteAsync(ExportFormat format, Func<Stream> open, CancellationToken cancellation)
    {
        await using var records = source.ReadAsync(cancellation).GetAsyncEnumerator(cancellation);
        var (ahead, characters, hasMore) = (new Queue<FoundRecord>(), 0L, true);
        while (ahead.Count <= RecordsReadAhead && characters < CharactersReadAhead && (hasMore = await records.MoveNextAsync()))
        {
            ahead.Enqueue(records.Current);
            characters += records.Current.Record.Fields.Sum(field => field.Text.Length);
        }

        Columns = hasMore ? elements.All : ResultCsv.ColumnsOf(ahead);
        var (output, written) = (open(), 0L);
        await using var spool = new Spool();
        await using (var writer = await format.Start(this, spool))
        {
            for (; ahead.TryDequeue(out var found) || (hasMore && await records.MoveNextAsync()); written++)
            {
                await writer.WriteAsync(found ?? records.Current);
                if (spool.Length >= BytesSentAtOnce)
                {
                    await spool.DrainAsync(output, cancellation);
                }
            }

            await writer.EndAsync();
        }

        await spool.DrainAsync(output, cancellation);
        return written;
    }

    /// <summary>Takes what writers write synchronously, so that a slow reader blocks no thread.</summary>
    private sealed class Spool : MemoryStream
    {
        public override bool CanSeek => false;

        public async Task DrainAsync(Stream output, CancellationToken cancellation)
        {
            await output.WriteAsync(GetBuffer().AsMemory(0, (int)Length), cancellation);
            SetLength(0);
        }
    }
}
