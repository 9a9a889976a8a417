using System.Runtime.ExceptionServices;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>Makes the index follow the change log. The caller holds the catalogue's lock. Without a commit, searches see none of it.</summary>
internal sealed class IndexUpdate : IDisposable
{
    private const int BufferBytes = 320 << 20;
    private const int MostThreads = 4, ChangesWorthAThread = 5000;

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
            UseCompoundFile = false,
            MergePolicy = new TieredMergePolicy { NoCFSRatio = 0, SegmentsPerTier = 8, MaxMergeAtOnce = 9, FloorSegmentMB = 16 },

            MergeScheduler = new Merges(),
        });
    }

    private static int Threads => Math.Min(MostThreads, Environment.ProcessorCount);

    /// <summary>Indexes the log up to its head and writes it to disk, so that <see cref="Commit"/> has little left that can fail.</summary>
    /// <param name="progress">Receives the part done, from 0 to 1.</param>
    public void Prepare(ChangeLog log, Action<double>? progress, CancellationToken cancellation)
    {
        var head = log.Head;
        var common = start.Number == 0 ? CommonWords.Among(log.After(0).Select(change => change.Record).OfType<Record>()) : IndexFolder.CommonWordsIn(writer.CommitData);
        // All deletions come first, so that none can reach a record's new version.
        foreach (var arrived in start.Number == 0 ? [] : log.ReplacedAfter(start.Number))
        {
            cancellation.ThrowIfCancellationRequested();
            writer.DeleteDocuments(new Term(IndexLayout.Arrived, IndexLayout.ArrivedTerm(arrived)));
        }

        writer.Flush(triggerMerge: false, applyAllDeletes: true);
        // The log gives each record once, so the order among threads does not matter.
        var threads = (int)Math.Clamp((head.Number - start.Number) / ChangesWorthAThread, 1, Threads);
        using var batches = log.After(start.Number).InBatches(change => change.Body?.Length ?? 0).GetEnumerator();
        List<Change>? Next()
        {
            lock (batches)
            {
                cancellation.ThrowIfCancellationRequested();
                return batches.MoveNext() ? batches.Current : null;
            }
        }

        OnThreads(threads, loop =>
        {
            var builder = new SegmentBuilder(folder.Language, common);
            while (!loop.IsExceptional && Next() is { } batch)
            {
                batch.FindAll(change => change.Body is not null).ForEach(change => builder.Add(change, change.Record!));
                progress?.Invoke((double)(batch[^1].Number - start.Number) / (head.Number - start.Number));
                if (builder.Size > BufferBytes / Math.Max(2, threads))
                {
                    builder.WriteTo(writer);
                }
            }

            builder.WriteTo(writer);
        });
        writer.MaybeMerge();
        writer.SetCommitData(folder.CommitData(head, common));
        writer.PrepareCommit();
    }

    public void Commit() => writer.Commit();

    public void Dispose()
    {
        writer.Rollback();
        directory.Dispose();
    }

    private static void OnThreads(int count, Action<ParallelLoopState> work)
    {
        try
        {
            Parallel.For(0, count, (_, loop) => work(loop));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }

    /// <summary>Merges side by side, and returns when all are done. One in the background would be abandoned when a command ends, and its faults would reach nobody.</summary>
    private sealed class Merges : MergeScheduler
    {
        public override void Merge(IndexWriter writer, MergeTrigger trigger, bool newMergesFound) => OnThreads(Threads, _ =>
        {
            while (writer.GetNextMerge() is { } merge)
            {
                writer.Merge(merge);
            }
        });

        protected override void Dispose(bool disposing)
        {
            // It keeps no thread.
        }
    }
}
