using Lucene.Net.Analysis.Core;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>Makes a Lucene index follow the change log, with Lucene's two-phase commit.</summary>
internal sealed class LuceneUpdate : IIndexUpdate
{
    // The threads share this much memory for the segments that they build, and one thread gets at most half of it.
    private const int BufferBytes = 320 << 20;
    private const int MinChangesPerThread = 5000;

    private readonly FSDirectory directory;
    private readonly IndexWriter writer;
    private readonly long startNumber;
    private readonly string language;

    private LuceneUpdate(FSDirectory directory, IndexWriter writer, long startNumber, string language)
    {
        this.directory = directory;
        this.writer = writer;
        this.startNumber = startNumber;
        this.language = language;
    }

    private bool StartsEmpty => startNumber == 0;

    /// <summary>Opens the index for writing. The update owns the directory.</summary>
    /// <param name="start">How far the index has come, or null to build it anew.</param>
    public static LuceneUpdate Begin(FSDirectory directory, LogMark? start, string language)
    {
        var mergePolicy = new TieredMergePolicy
        {
            NoCFSRatio = 0,
            SegmentsPerTier = 8,
            MaxMergeAtOnce = 9,
            FloorSegmentMB = 16,
        };
        var config = new IndexWriterConfig(LuceneVersion.LUCENE_48, new KeywordAnalyzer())
        {
            OpenMode = start is null ? OpenMode.CREATE : OpenMode.APPEND,
            UseCompoundFile = false,
            MergePolicy = mergePolicy,
            MergeScheduler = new ForegroundMergeScheduler(),
        };
        return new LuceneUpdate(directory, new IndexWriter(directory, config), start?.Number ?? 0, language);
    }

    /// <summary>
    /// Indexes the log up to its head and writes that to disk, so that <see cref="Commit"/> has little left that can
    /// fail.
    /// </summary>
    /// <param name="progress">Receives the part that is done, from 0 to 1.</param>
    public void Prepare(ChangeLog changeLog, Action<double>? progress, CancellationToken cancellation)
    {
        var head = changeLog.Head;
        var commonWords = StartsEmpty ? ChooseCommonWords(changeLog) : CommitData.ReadCommonWords(writer.CommitData);

        // All deletions come first, so that none can reach a record's new version.
        if (!StartsEmpty)
        {
            DeleteReplacedRecords(changeLog, cancellation);
        }

        writer.Flush(triggerMerge: false, applyAllDeletes: true);
        AddRecords(changeLog, head, commonWords, progress, cancellation);

        writer.MaybeMerge();
        writer.SetCommitData(CommitData.Create(language, head, commonWords));
        writer.PrepareCommit();
    }

    public void Commit() => writer.Commit();

    public void Dispose()
    {
        writer.Rollback();
        directory.Dispose();
    }

    private static CommonWords ChooseCommonWords(ChangeLog changeLog) =>
        CommonWords.ChooseFrom(changeLog.ReadChangesAfter(0).Select(change => change.Record).OfType<Record>());

    /// <summary>Takes the next batch for one of the threads that share the log, or returns null at its end.</summary>
    private static List<Change>? TakeBatch(IEnumerator<List<Change>> batches, CancellationToken cancellation)
    {
        lock (batches)
        {
            cancellation.ThrowIfCancellationRequested();
            return batches.MoveNext() ? batches.Current : null;
        }
    }

    private static void AddBatch(SegmentBuilder builder, List<Change> batch)
    {
        foreach (var change in batch)
        {
            if (change.Record is { } record)
            {
                builder.Add(change, record);
            }
        }
    }

    private void DeleteReplacedRecords(ChangeLog changeLog, CancellationToken cancellation)
    {
        // After a replacement or its undo no record may be left. Dropping whole segments saves looking each one up,
        // which is 7% of such an undo at 100,000 records.
        var mayReplaceAll = changeLog.Head.Number - startNumber >= writer.NumDocs;
        if (mayReplaceAll && changeLog.CountRecordsChangedAfter(startNumber) == writer.NumDocs)
        {
            writer.DeleteAll();
            return;
        }

        foreach (var arrived in changeLog.ReadArrivalNumbersOfRecordsChangedAfter(startNumber))
        {
            cancellation.ThrowIfCancellationRequested();
            writer.DeleteDocuments(new Term(IndexLayout.ArrivedField, IndexLayout.EncodeNumber(arrived)));
        }
    }

    /// <summary>Each thread builds its own segments. The log gives each record once, so their order is free.</summary>
    private void AddRecords(
        ChangeLog changeLog,
        LogMark head,
        CommonWords commonWords,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        var changeCount = head.Number - startNumber;
        var threadCount = (int)Math.Clamp(changeCount / MinChangesPerThread, 1, Workers.Available);
        var maxSegmentBytes = BufferBytes / Math.Max(2, threadCount);
        using var batches = changeLog
            .ReadChangesAfter(startNumber)
            .InBatches(change => change.BodyLength)
            .GetEnumerator();
        Workers.Run(threadCount, BuildSegments);

        void BuildSegments(ParallelLoopState loop)
        {
            var builder = new SegmentBuilder(language, commonWords);
            while (!loop.IsExceptional && TakeBatch(batches, cancellation) is { } batch)
            {
                AddBatch(builder, batch);
                progress?.Invoke((double)(batch[^1].Number - startNumber) / changeCount);
                if (builder.EstimateBytes() > maxSegmentBytes)
                {
                    builder.WriteTo(writer);
                }
            }

            builder.WriteTo(writer);
        }
    }
}
