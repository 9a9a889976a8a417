using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Decides to which profiles a catalogue's record may be news: those that were active when it arrived, and that watch
/// its archive or collection.
/// </summary>
internal sealed class ProfileEligibility
{
    private readonly SearchService search;
    private readonly TargetDefinition catalogue;
    private readonly long baseline;
    private readonly Matcher matcher;
    private readonly Dictionary<string, Lazy<Query>> conditionsByCollection = new(StringComparer.OrdinalIgnoreCase);

    // For each of the distinct marks, this holds the change numbers at which its profiles were started, paused, resumed
    // and so on.
    private readonly List<long[]> switchesByMarks;

    /// <param name="baseline">What arrived up to this change number is news to nobody.</param>
    public ProfileEligibility(
        SearchService search,
        TargetDefinition catalogue,
        IChangeFeed feed,
        List<string> distinctMarks,
        long baseline
    )
    {
        this.search = search;
        this.catalogue = catalogue;
        this.baseline = baseline;
        matcher = new Matcher(catalogue.Language);
        switchesByMarks = ReadSwitches(distinctMarks, catalogue, feed);
        foreach (var collection in search.Settings.Collections.Where(collection => collection.Includes(catalogue)))
        {
            conditionsByCollection.Add(collection.Id, new Lazy<Query>(() => ExpandCondition(collection)));
        }
    }

    /// <summary>The change number at which the oldest profile started, or null if there are no profiles.</summary>
    public long? EarliestStart => switchesByMarks.Min(switches => (long?)switches[0]);

    public bool Allows(IndexedProfile profile, RecordChange change) =>
        change.ArrivalNumber > baseline
        && WasActive(profile, change.ArrivalNumber)
        && profile.Scope.IncludesTarget(catalogue)
        && IsInCollection(profile.Scope.Collection, change);

    private static List<long[]> ReadSwitches(List<string> distinctMarks, TargetDefinition catalogue, IChangeFeed feed)
    {
        var numbersByMark = new Dictionary<string, long>();
        return distinctMarks.ConvertAll(marks => ProfileMarks.Read(marks, catalogue).Select(GetNumber).ToArray());

        long GetNumber(string? mark)
        {
            if (mark is null)
            {
                return 0;
            }

            if (!numbersByMark.TryGetValue(mark, out var number))
            {
                number = feed.ChangeNumberAt(mark) ?? 0;
                numbersByMark[mark] = number;
            }

            return number;
        }
    }

    private Query ExpandCondition(RecordCollection collection)
    {
        var condition = collection.Condition ?? QueryAlgebra.Everything;
        var expandFor = search.PrepareExpansion(condition, ExpansionOptions.None, () => Caller.Administrator);
        return expandFor(catalogue).Query;
    }

    // The switches turn a profile on and off in turn, so it is active after an odd number of them.
    private bool WasActive(IndexedProfile profile, long changeNumber) =>
        switchesByMarks[profile.MarksIndex].Count(number => number < changeNumber) % 2 == 1;

    private bool IsInCollection(string? collectionId, RecordChange change)
    {
        if (collectionId is null)
        {
            return true;
        }

        return conditionsByCollection.TryGetValue(collectionId, out var condition)
            && matcher.Matches(condition.Value, change.Record!);
    }
}
