namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Ends an import or a harvest by deleting what its source has dropped, or by holding those deletions.
/// </summary>
internal sealed class DeletionWriter(VersionWriter versions, SourceWriter source, CancellationToken cancellation)
{
    private const int PageLength = 5000;

    private RecordList Held => RecordList.OfHeldDeletions(versions.Connection);

    /// <returns>The number of deletions that were held.</returns>
    public long DeleteOrHold(Deletions deletions)
    {
        if (deletions.OfAllOthers)
        {
            // What the whole source lacks takes the place of what it lacked earlier.
            Held.Clear();
        }
        else
        {
            source.RemovePutRecordsFrom(Held, cancellation);
        }

        if (deletions.MaxShare >= 1)
        {
            Delete(FindDoomed(deletions));
            return 0;
        }

        var doomedCount = FindDoomed(deletions).LongCount();
        if (doomedCount == 0)
        {
            return 0;
        }

        if (doomedCount > deletions.MaxShare * CountEarlierRecords())
        {
            Held.Add(FindDoomed(deletions).Select(record => record.Identifier));
            return doomedCount;
        }

        Delete(FindDoomed(deletions));
        return 0;
    }

    /// <summary>Deletes the records whose deletion was held.</summary>
    public void DeleteHeld()
    {
        var held = IdentifiedRecord.ReadPages(identifier => Held.ListAfter(identifier), cancellation);
        Delete(held.Where(record => source.DependsOnSource(record.Latest)));
        Held.Clear();
    }

    private IEnumerable<IdentifiedRecord> FindDoomed(Deletions deletions)
    {
        if (!deletions.OfAllOthers)
        {
            return FindWithdrawn();
        }

        return source.FindOthers(cancellation).Where(record => !IsSpared(record.Identifier));

        bool IsSpared(string identifier) =>
            deletions.Spared.Contains(identifier) && !source.WithdrawnIdentifiers.Contains(identifier);
    }

    private IEnumerable<IdentifiedRecord> FindWithdrawn()
    {
        foreach (var page in source.WithdrawnIdentifiers.Chunk(PageLength))
        {
            cancellation.ThrowIfCancellationRequested();
            versions.Prefetch(page);
            foreach (var identifier in page)
            {
                if (versions.FindLatest(identifier) is { } latest && source.DependsOnSource(latest))
                {
                    yield return new IdentifiedRecord(identifier, latest);
                }
            }
        }
    }

    /// <summary>Counts the records that the catalogue had before this import.</summary>
    private long CountEarlierRecords() => new ChangeLog(versions.Connection).CountRecords() - versions.Counts.Added;

    private void Delete(IEnumerable<IdentifiedRecord> records)
    {
        foreach (var record in records)
        {
            source.ReplaceSource(record.Identifier, body: null, record.Latest);
        }
    }
}
