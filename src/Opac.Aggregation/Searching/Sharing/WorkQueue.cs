namespace Opac.Aggregation.Searching.Sharing;

/// <summary>
/// The work that waits for a processor, whether it is paused or has yet to begin. It decides whose turn it is: the
/// client that has been served least, and of its requests the one that has been served least. It is not thread-safe.
/// </summary>
/// <param name="inProgress">The work that has a place, running or paused. The scheduler keeps this list.</param>
internal sealed class WorkQueue(ClientShares shares, IReadOnlyList<Work> inProgress)
{
    // Work takes the place only of work that has run this many times as long as itself, so little is done twice.
    private const int DisplacementRatio = 2;

    // Work that has come further than this is costly itself. It waits for a free place, so that some of it gets done.
    private static readonly TimeSpan MaxProgressToDisplace = TimeSpan.FromMilliseconds(100);

    private readonly List<Work> waiting = [];
    private readonly List<Work> paused = [];

    public bool IsEmpty => waiting.Count == 0;

    public void Add(Work work)
    {
        waiting.Add(work);
        if (work.Thread is not null)
        {
            paused.Add(work);
        }
    }

    /// <returns>False if the work is not waiting.</returns>
    public bool Remove(Work work)
    {
        paused.Remove(work);
        return waiting.Remove(work);
    }

    /// <summary>Finds the work that deserves a processor most, among that which could go on.</summary>
    public Work? FindNext(bool hasFreePlace, bool hasRoomForLarge)
    {
        Work? next = null;
        foreach (var work in waiting)
        {
            if ((next is null || Precedes(work, next)) && CanGoOn(work))
            {
                next = work;
            }
        }

        return next;

        bool CanGoOn(Work work)
        {
            if (work.Thread is not null)
            {
                return true;
            }

            if (work.IsLarge && !hasRoomForLarge)
            {
                return false;
            }

            return hasFreePlace || paused.Exists(other => MayDisplace(work, other));
        }
    }

    /// <summary>
    /// Chooses the paused work that gives its place to other work. It is of the client that has the most, and has the
    /// least to lose.
    /// </summary>
    public Work ChooseDisplacedBy(Work work)
    {
        var candidates = paused.Where(other => MayDisplace(work, other));
        return candidates.OrderByDescending(CountPlacesOfItsClient).ThenBy(other => other.Progress).First();
    }

    private bool MayDisplace(Work work, Work other)
    {
        var surplusPlaces = CountPlacesOfItsClient(other) - CountPlacesOfItsClient(work);
        if (surplusPlaces > 1)
        {
            // The other client has more than its share of the places, however costly either work is.
            return true;
        }

        if (surplusPlaces < 1 && other.Request.Client != work.Request.Client)
        {
            return false;
        }

        return work.LostProgress <= MaxProgressToDisplace && other.Progress >= DisplacementRatio * work.LostProgress;
    }

    private int CountPlacesOfItsClient(Work work) =>
        inProgress.Count(other => other.Request.Client == work.Request.Client);

    private bool Precedes(Work work, Work other)
    {
        var clientOrder = shares.ServedTo(work.Request.Client).CompareTo(shares.ServedTo(other.Request.Client));
        return clientOrder == 0 ? work.Request.Served < other.Request.Served : clientOrder < 0;
    }
}
