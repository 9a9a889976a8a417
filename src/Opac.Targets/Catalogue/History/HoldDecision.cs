using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>Carries out an administrator's decision on the deletions that an unattended run has held.</summary>
internal sealed class HoldDecision(LocalCatalogue catalogue, string author)
{
    /// <summary>Called if another import has to end first.</summary>
    public Action OnWaiting { get; init; } = () => { };

    /// <summary>
    /// How many held deletions the administrator was shown, or null if none were. If there is another number of them by
    /// now, nothing is done.
    /// </summary>
    public long? ShownCount { get; init; }

    /// <summary>Deletes the records, as a change set that can be undone.</summary>
    /// <exception cref="OpacException">No deletion is held, or the catalogue cannot be used.</exception>
    public HoldOutcome Delete(CancellationToken cancellation) => Decide(DeleteRecords, cancellation);

    /// <summary>
    /// Keeps the records. The next run that reads the whole source, and still lacks them, holds them again.
    /// </summary>
    /// <exception cref="OpacException">No deletion is held, or the catalogue cannot be used.</exception>
    public HoldOutcome Keep(CancellationToken cancellation) => Decide(KeepRecords, cancellation);

    private static void DeleteRecords(VersionWriter versions, CancellationToken cancellation) =>
        new DeletionWriter(versions, SourceWriter.Open(versions), cancellation).DeleteHeld();

    private static void KeepRecords(VersionWriter versions, CancellationToken cancellation) =>
        RecordList.OfHeldDeletions(versions.Connection).Clear();

    private HoldOutcome Decide(Action<VersionWriter, CancellationToken> carryOut, CancellationToken cancellation)
    {
        return catalogue.ExplainFailures(Run);

        HoldOutcome Run()
        {
            using var update = catalogue.BeginUpdate(OnWaiting, cancellation);
            var held = RequireShownHold(update.Writer.Log);
            carryOut(update.Writer.Versions, cancellation);
            var changeSet = update.Commit(
                new ChangeOrigin(held.Kind, author, held.Source),
                progress: null,
                cancellation
            );
            return new HoldOutcome(held.Count, changeSet);
        }
    }

    private HeldDeletions RequireShownHold(ChangeLog changeLog)
    {
        if (changeLog.HeldDeletions is not { } held)
        {
            throw new RequestException(LocalizableText.Of("No deletions are held in '{0}'.", catalogue.Definition.Id));
        }

        if (ShownCount is not null && ShownCount != held.Count)
        {
            throw new RequestException(
                LocalizableText.Of("The held deletions have changed meanwhile. Look at them again.")
            );
        }

        return held;
    }
}
