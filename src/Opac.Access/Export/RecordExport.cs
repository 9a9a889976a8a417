using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>Streams records into a file of one format, in constant memory.</summary>
internal sealed class RecordExport(IRecordStream source, ElementSet elements, Localizer localizer)
{
    // A table has to name its columns first. An export that ends within these limits gets only the columns that it
    // uses, and a longer one gets a column for every element.
    private const int MaxRecordsReadAhead = 1000;
    private const int MaxCharactersReadAhead = 8 << 20;

    private const int BytesSentAtOnce = 64 << 10;

    public Localizer Localizer => localizer;

    /// <summary>The elements for which a table has a column.</summary>
    public IReadOnlyList<Element> Columns { get; private set; } = elements.All;

    public IReadOnlyList<TargetOutcome> Outcomes => source.Outcomes;

    /// <summary>The search whose hits are exported, or null if the records were chosen in another way.</summary>
    public SearchRequest? Request { get; init; }

    /// <summary>How long the output may take to accept the next few bytes. The whole may take any time.</summary>
    public TimeSpan MaxStall { get; init; } = Timeout.InfiniteTimeSpan;

    /// <summary>Says how the query was read, and that it was not loosened.</summary>
    public List<NoticeJson> Notices => Request is null ? [] : ResultNotices.ListForExport(Request, Outcomes);

    /// <summary>A sentence for each archive whose records are not all there.</summary>
    public IEnumerable<string> Warnings =>
        Outcomes.Where(outcome => outcome.Status != TargetStatus.Ok).Select(DescribeIncomplete);

    /// <param name="open">Opens the output. It is called once every archive has begun to answer, or has failed.</param>
    /// <returns>How many records were written.</returns>
    /// <exception cref="TimeoutException">The output has stalled for <see cref="MaxStall"/>.</exception>
    public async Task<long> WriteAsync(ExportFormat format, Func<Stream> open, CancellationToken cancellation)
    {
        await using var records = source.ReadAsync(cancellation).GetAsyncEnumerator(cancellation);
        var readAhead = new Queue<FoundRecord>();
        var mayHaveMore = await ReadAheadAsync(records, readAhead);
        Columns = mayHaveMore ? elements.All : ResultCsv.FindUsedElements(readAhead);

        var output = open();
        var writtenCount = 0L;
        await using var spool = new Spool(MaxStall);
        await using (var writer = format.CreateWriter(this, spool))
        {
            await writer.StartAsync();
            while (await TakeNextAsync() is { } found)
            {
                await writer.WriteAsync(found);
                writtenCount++;
                if (spool.Length >= BytesSentAtOnce)
                {
                    await spool.DrainAsync(output, cancellation);
                }
            }

            await writer.EndAsync();
        }

        // Disposing of the writer has flushed its last bytes into the spool.
        await spool.DrainAsync(output, cancellation);
        return writtenCount;

        async ValueTask<FoundRecord?> TakeNextAsync()
        {
            if (readAhead.TryDequeue(out var found))
            {
                return found;
            }

            return mayHaveMore && await records.MoveNextAsync() ? records.Current : null;
        }
    }

    /// <returns>False if the records ended within the limits, so that the queue holds them all.</returns>
    private static async Task<bool> ReadAheadAsync(IAsyncEnumerator<FoundRecord> records, Queue<FoundRecord> queue)
    {
        var characters = 0L;
        while (queue.Count <= MaxRecordsReadAhead && characters < MaxCharactersReadAhead)
        {
            if (!await records.MoveNextAsync())
            {
                return false;
            }

            queue.Enqueue(records.Current);
            characters += records.Current.Record.Fields.Sum(field => field.Text.Length);
        }

        return true;
    }

    private string DescribeIncomplete(TargetOutcome outcome)
    {
        var archiveName = outcome.Target.Name.In(localizer.LanguageCode);
        var reason = localizer[OutcomeTexts.Describe(outcome)];

        // The message of a time-out would only repeat the reason.
        var cause = outcome.FailureKind == FailureKind.TimeOut ? "" : $" ({outcome.MessageIn(localizer)})";
        return localizer["This export is incomplete. {0}: {1}", archiveName, reason + cause];
    }

    /// <summary>Takes what the writers write synchronously, so that a slow reader blocks no thread.</summary>
    private sealed class Spool(TimeSpan maxStall) : MemoryStream
    {
        // A writer must not go back to bytes that have already been sent.
        public override bool CanSeek => false;

        public async Task DrainAsync(Stream output, CancellationToken cancellation)
        {
            // One record may be very large, and a slow reader must not need longer for it than it is given.
            for (var start = 0; start < Length; start += BytesSentAtOnce)
            {
                var bytes = GetBuffer().AsMemory(start, (int)Math.Min(BytesSentAtOnce, Length - start));
                await output.WriteAsync(bytes, cancellation).AsTask().WaitAsync(maxStall, cancellation);
            }

            SetLength(0);
        }
    }
}
