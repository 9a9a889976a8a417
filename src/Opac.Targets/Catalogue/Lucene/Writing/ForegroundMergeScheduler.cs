using Lucene.Net.Index;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// Runs merges side by side, and returns when all are done. A merge in the background would be abandoned when a
/// command ends, and its failures would reach nobody.
/// </summary>
internal sealed class ForegroundMergeScheduler : MergeScheduler
{
    public override void Merge(IndexWriter writer, MergeTrigger trigger, bool newMergesFound) =>
        Workers.Run(Workers.Available, _ => RunPendingMerges(writer));

    protected override void Dispose(bool disposing)
    {
        // The scheduler keeps no thread.
    }

    private static void RunPendingMerges(IndexWriter writer)
    {
        while (writer.GetNextMerge() is { } merge)
        {
            writer.Merge(merge);
        }
    }
}
