using System.Threading.Channels;
using Opac.Aggregation;
using Opac.Import.Files;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>The reading half of an import: it reads, maps and encodes the rows of all files, in their order.</summary>
internal sealed class ImportReader(IReadOnlyList<IRecordFile> files, IImportObserver observer)
{
    private const int MaxWaitingBatches = 16;

    /// <summary>
    /// Reads on another thread, and hands each batch of rows to <paramref name="consume"/> on the calling one. However
    /// this method ends, the other thread has stopped by then.
    /// </summary>
    /// <exception cref="OpacException">The rest of a file cannot be read.</exception>
    public void ReadAllInto(Action<List<PreparedRow>> consume, CancellationToken cancellation)
    {
        using var stopReading = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var batches = Channel.CreateBounded<List<PreparedRow>>(MaxWaitingBatches);
        var reading = Task.Run(() => ProduceAsync(batches.Writer, stopReading.Token), CancellationToken.None);
        try
        {
            foreach (var batch in batches.Reader.ReadAllAsync(cancellation).ToBlockingEnumerable(cancellation))
            {
                consume(batch);
            }

            // If the batches ended because reading failed, this throws the cause.
            reading.GetAwaiter().GetResult();
        }
        finally
        {
            stopReading.Cancel();

            // WaitAny does not throw for a failed task, so it cannot hide an exception that is on its way.
            Task.WaitAny([reading], CancellationToken.None);
        }
    }

    private async Task ProduceAsync(ChannelWriter<List<PreparedRow>> batches, CancellationToken cancellation)
    {
        try
        {
            foreach (var batch in files.SelectMany(ReadFile).InBatches(row => row.Body?.Length ?? 0))
            {
                await batches.WriteAsync(batch, cancellation);
            }
        }
        finally
        {
            batches.Complete();
        }
    }

    private IEnumerable<PreparedRow> ReadFile(IRecordFile file, int fileIndex)
    {
        var step = $"Reading {Path.GetFileName(file.Path)}";
        foreach (var result in file.Read(share => observer.OnProgress(step, share)))
        {
            yield return PreparedRow.Of(new RowLocation(fileIndex, result.Number), result);
        }

        observer.OnProgress(step, 1);
    }
}
