using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Which profiles a catalogue's record may be news to: those that were active when it arrived, and that watch its archive or collection.</summary>
internal sealed class ProfileEligibility
{
    private readonly TargetDefinition catalogue;
    private readonly long old;
    private readonly Matcher matcher;
    private readonly Dictionary<string, Lazy<Query>> conditions;

    // For each of the distinct marks, the numbers in the log at which its profiles were started, paused, resumed and so on.
    private readonly List<long[]> turns;

    /// <param name="old">What arrived up to this number is news to nobody.</param>
    public ProfileEligibility(SearchService search, TargetDefinition catalogue, IChangeFeed log, List<string> marks, long old)
    {
        var numbers = new Dictionary<string, long>();
        long NumberAt(string? mark) => mark is null ? 0 : numbers.TryGetValue(mark, out var known) ? known : numbers[mark] = log.NumberAt(mark) ?? 0;
        Query Expanded(Query condition) => search.Expanding(condition, ExpansionOptions.None, () => Caller.Administrator)(catalogue).Query;

        (this.catalogue, this.old, matcher) = (catalogue, old, new Matcher(catalogue.Language));
        turns = marks.ConvertAll(all => AlertProfile.MarksIn(all, catalogue).Select(NumberAt).ToArray());
        conditions = search.Settings.Collections.Where(collection => collection.Has(catalogue))
            .ToDictionary(collection => collection.Id, collection => new Lazy<Query>(() => Expanded(collection.Condition ?? QueryAlgebra.Everything)), StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Null without profiles.</summary>
    public long? EarliestStart => turns.Min(all => (long?)all[0]);

    public bool Allows(ChangeLogMatcher.Entry profile, RecordChange change) =>
        change.Arrived > old && WasActive(profile, change.Arrived) && profile.Scope.Names(catalogue) && IsIn(profile.Scope.Collection, change);

    private bool WasActive(ChangeLogMatcher.Entry profile, long number) => turns[profile.Marks].Count(turn => turn < number) % 2 == 1;

    private bool IsIn(string? collection, RecordChange change) =>
        collection is null || (conditions.TryGetValue(collection, out var condition) && matcher.Matches(condition.Value, change.Record!));
}
