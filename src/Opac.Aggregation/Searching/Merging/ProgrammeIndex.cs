using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Searching.Merging;

/// <summary>Keeps the entries of a merged list that later hits may be duplicates of, by duplicate key.</summary>
internal sealed class ProgrammeIndex
{
    private readonly Dictionary<long, List<Programme>> programmesByKey = [];

    public bool IsEmpty => programmesByKey.Count == 0;

    /// <summary>Adds an entry that has one hit so far.</summary>
    /// <param name="entry">The entry's hits. Duplicates that are found later are appended to this list.</param>
    /// <param name="matcher">The matcher for the record of the entry's hit.</param>
    public void Add(long key, List<HitPosition> entry, DuplicateMatcher matcher)
    {
        if (!programmesByKey.TryGetValue(key, out var programmes))
        {
            programmes = [];
            programmesByKey[key] = programmes;
        }

        programmes.Add(new Programme(entry, matcher));
    }

    /// <summary>Appends a hit to the first entry that it is a duplicate of, and tells whether there was one.</summary>
    public bool TryAddDuplicate(long key, HitPosition position, DuplicateMatcher matcher)
    {
        if (!programmesByKey.TryGetValue(key, out var programmes))
        {
            return false;
        }

        foreach (var programme in programmes)
        {
            if (programme.TryAdd(position, matcher))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The hits for one programme, with at most one from each archive.</summary>
    private sealed class Programme(List<HitPosition> positions, DuplicateMatcher firstRecord)
    {
        // A new record has to agree with every record so far. Exact copies are left out, as they would say the same.
        private readonly List<DuplicateMatcher> distinctRecords = [firstRecord];

        public bool TryAdd(HitPosition position, DuplicateMatcher matcher)
        {
            var hasHitOfSameArchive = positions.Exists(other => other.ArchiveIndex == position.ArchiveIndex);
            if (hasHitOfSameArchive || !distinctRecords.TrueForAll(matcher.AgreesWith))
            {
                return false;
            }

            positions.Add(position);
            if (!distinctRecords.Exists(matcher.HasSameFields))
            {
                distinctRecords.Add(matcher);
            }

            return true;
        }
    }
}
