using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>
/// Takes a change set back, whole or not at all. The undo is a new change set, so the index, harvesters and alerts
/// follow it like any other, and it can be undone in turn.
/// </summary>
/// <param name="author">Who undoes it.</param>
internal sealed class UndoJob(LocalCatalogue catalogue, string author)
{
    private const int PageLength = 2000;

    /// <summary>Whether the records that have changed again since are taken back too.</summary>
    public bool IsForced { get; init; }

    /// <summary>Called if another import has to end first.</summary>
    public Action OnWaiting { get; init; } = () => { };

    /// <summary>Receives the share of the records that has been taken back, from 0 to 1.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>Receives the share of the indexing that is done, from 0 to 1.</summary>
    public Action<double>? OnIndexing { get; init; }

    /// <param name="number">The change set's number, or null for the latest.</param>
    /// <exception cref="OpacException">
    /// It cannot be undone, or the catalogue cannot be used. Nothing has changed.
    /// </exception>
    public UndoReport Run(long? number, CancellationToken cancellation) =>
        catalogue.ExplainFailures(() => Undo(number, cancellation));

    private UndoReport Undo(long? number, CancellationToken cancellation)
    {
        using var update = catalogue.BeginUpdate(OnWaiting, cancellation);
        var versions = update.Writer.Versions;
        var set = FindUndoableSet(new ChangeSets(versions.Connection), number);
        var report = new UndoReport(set) { Counts = versions.Counts };

        var page = ChangePage.Read(versions.Connection, set, after: 0, PageLength);
        while (page.Entries is [.., var last])
        {
            cancellation.ThrowIfCancellationRequested();
            UndoPage(page, versions, report);
            OnProgress?.Invoke((last.Number - set.FirstChange + 1.0) / (set.LastChange - set.FirstChange + 1));
            page = ChangePage.Read(versions.Connection, set, after: last.Number, PageLength);
        }

        MappingTracker.NoteUndo(versions, set);
        var origin = new ChangeOrigin(ChangeKind.Undo, author, set.Origin.Source) { Undoes = set.Number };
        report.ChangeSet = update.Commit(origin, OnIndexing, cancellation);
        return report;
    }

    private ChangeSet FindUndoableSet(ChangeSets sets, long? number)
    {
        var id = catalogue.Definition.Id;
        if (sets.FindLatest() is not { } latest)
        {
            throw new RequestException(
                LocalizableText.Of("The history of '{0}' is empty, so there is nothing to undo.", id)
            );
        }

        if (sets.Find(number ?? latest.Number) is not { } set)
        {
            throw new NotFoundException(
                LocalizableText.Of(
                    "'{0}' has no change set {1}. Its latest is {2}.",
                    id,
                    $"{number}",
                    $"{latest.Number}"
                )
            );
        }

        if (set.IsExpired)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "Change set {0} cannot be undone, because the versions that it replaced have expired. A backup may have them.",
                    $"{set.Number}"
                )
            );
        }

        return set;
    }

    private void UndoPage(ChangePage page, VersionWriter versions, UndoReport report)
    {
        var replacedVersions = page.LoadReplacedVersions(versions.Connection);
        versions.Prefetch(page.Entries.Select(entry => entry.Identifier));
        foreach (var entry in page.Entries)
        {
            var before = entry.Replaces is { } number
                ? replacedVersions[number]
                : StoredVersion.Absent(entry.Identifier);
            var latest = versions.FindLatest(entry.Identifier)!.Value;
            var restored =
                latest.Number == entry.Number
                    ? before
                    : ChooseAfterLaterChange(entry, before, latest, versions, report);
            if (restored is not null)
            {
                versions.Append(restored, latest);
            }
        }
    }

    /// <returns>The version that the record is to get, or null if it stays as it is.</returns>
    private StoredVersion? ChooseAfterLaterChange(
        ChangePage.Entry entry,
        StoredVersion before,
        StoredRecord latest,
        VersionWriter versions,
        UndoReport report
    )
    {
        var stored = versions.ReadEarlierVersions([entry.Number, latest.Number]);
        var made = stored[entry.Number];
        var present = stored[latest.Number];

        // The later changes may have been undone themselves.
        if (present.IsSameAs(made))
        {
            return before;
        }

        var restored = StoredVersion.Of(present.Layers.TakeBack(before.Layers, made.Layers));
        if (present.IsSameAs(restored))
        {
            versions.Counts.Unchanged++;
            return null;
        }

        report.AddChangedAgain(entry.Identifier);
        return IsForced ? restored : null;
    }
}
