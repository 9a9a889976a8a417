using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Index;

/// <summary>Makes the index follow the change log. The caller holds the catalogue's lock. Without a commit, searches see none of it.</summary>
internal sealed class IndexUpdate : IDisposable
{
    private const int BufferMegabytes = 192;
    private const int MostThreads = 4;

    private readonly IndexFolder folder;
    private readonly FSDirectory directory;
    private readonly IndexWriter writer;
    private readonly LogMark start;

    /// <param name="start">How far the index has come; null to build it anew.</param>
    public IndexUpdate(IndexFolder folder, LogMark? start)
    {
        if (start is null)
        {
            folder.Empty();
        }

        (this.folder, this.start, directory) = (folder, start ?? LogMark.Start, folder.OpenDirectory());
        writer = new IndexWriter(directory, new IndexWriterConfig(LuceneVersion.LUCENE_48, new KeywordAnalyzer())
        {
            OpenMode = start is null ? OpenMode.CREATE : OpenMode.APPEND,
            Similarity = IndexLayout.Similarity,
            RAMBufferSizeMB = BufferMegabytes,
            UseCompoundFile = false,
            MergePolicy = new TieredMergePolicy { NoCFSRatio = 0 },

            // A merge in the background would be abandoned when a command ends, and would raise its faults where nobody catches them.
            MergeScheduler = new SerialMergeScheduler(),
        });
    }

    /// <summary>Indexes the log up to its head and writes it to disk, so that <see cref="Commit"/> has little left that can fail.</summary>
    /// <param name="progress">Receives the part done, from 0 to 1.</param>
    public void Prepare(ChangeLog log, Action<double>? progress, CancellationToken cancellation)
    {
        var head = log.Head;
        var common = start.Number == 0 ? CommonWords.Among(log.After(0).Select(change => change.Record).OfType<Record>()) : IndexFolder.CommonWordsIn(writer.CommitData);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(MostThreads, Environment.ProcessorCount), CancellationToken = cancellation };
        var batches = Partitioner.Create(log.After(start.Number).InBatches(change => change.Body?.Length ?? 0), EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(batches, options, () => new DocumentBuilder(folder.Language, common), (batch, _, builder) =>
            {
                batch.ForEach(change => Apply(change, builder));
                progress?.Invoke((double)(batch[^1].Number - start.Number) / (head.Number - start.Number));
                return builder;
            }, _ => { });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        writer.SetCommitData(folder.CommitData(head, common));
        writer.PrepareCommit();
    }

    public void Commit() => writer.Commit();

    public void Dispose()
    {
        writer.Rollback();
        directory.Dispose();
    }

    // The log gives each record once, so the order among threads does not matter.
    private void Apply(Change change, DocumentBuilder builder)
    {
        var indexed = change.Arrived <= start.Number ? new Term(IndexLayout.Arrived, IndexLayout.ArrivedTerm(change.Arrived)) : null;
        if (change.Record is { } record)
        {
            writer.UpdateDocument(indexed, builder.Build(change, record));
        }
        else if (indexed is not null)
        {
            writer.DeleteDocuments(indexed);
        }
    }
}
