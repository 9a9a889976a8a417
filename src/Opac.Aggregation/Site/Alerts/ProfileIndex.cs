using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Finds the queries that a record matches, without trying each of them. A query is listed under a few trigger terms,
/// of which each of its hits has at least one. The candidates that a record's terms bring up are checked against all
/// the terms that they need, and the <see cref="Matcher"/> confirms those that remain. It is not thread-safe.
/// </summary>
/// <typeparam name="T">What is kept with each query.</typeparam>
internal sealed class ProfileIndex<T>
{
    private readonly Matcher matcher;
    private readonly TermConditionCompiler compiler;
    private readonly ProfileTerms terms;
    private readonly List<Entry> entries = [];

    // Postings are positions in the list of entries. A term that triggers no query has null.
    private readonly List<List<int>?> postingsByTerm = [];

    // A query without trigger terms is a candidate for every record.
    private readonly List<int> unconditionalPostings = [];

    // These two are reused for each record, to save allocations.
    private readonly HashSet<int> recordTerms = [];
    private readonly HashSet<int> triedEntries = [];

    /// <param name="language">The language of the records.</param>
    public ProfileIndex(string language)
    {
        matcher = new Matcher(language);
        terms = new ProfileTerms(language);
        compiler = new TermConditionCompiler(terms, language);
    }

    public IEnumerable<Query> Queries => entries.Select(entry => entry.Query);

    public void Add(T value, Query query)
    {
        var (condition, triggerTerms) = compiler.Compile(query);
        while (postingsByTerm.Count < terms.Count)
        {
            postingsByTerm.Add(null);
        }

        var position = entries.Count;
        entries.Add(new Entry(value, query, condition));
        if (triggerTerms is null)
        {
            unconditionalPostings.Add(position);
            return;
        }

        foreach (var term in triggerTerms.Distinct())
        {
            postingsByTerm[term] ??= [];
            postingsByTerm[term]!.Add(position);
        }
    }

    /// <summary>Finds the queries that a record matches.</summary>
    /// <param name="isEligible">Rules out candidates before the <see cref="Matcher"/> spends time on them.</param>
    public List<Match> FindMatches(Record record, Func<T, bool> isEligible)
    {
        recordTerms.Clear();
        triedEntries.Clear();
        terms.Collect(record, recordTerms);

        var matches = new List<Match>();
        foreach (var term in recordTerms)
        {
            if (postingsByTerm[term] is { } postings)
            {
                CollectMatches(postings, record, isEligible, matches);
            }
        }

        CollectMatches(unconditionalPostings, record, isEligible, matches);
        return matches;
    }

    private void CollectMatches(List<int> postings, Record record, Func<T, bool> isEligible, List<Match> matches)
    {
        foreach (var position in postings)
        {
            var (value, query, condition) = entries[position];
            if (!TermCondition.Holds(condition, recordTerms))
            {
                continue;
            }

            // Several of the record's terms may bring up the same entry.
            var isFirstTry = triedEntries.Add(position);
            if (isFirstTry && isEligible(value) && matcher.Matches(query, record))
            {
                matches.Add(new Match(value, query));
            }
        }
    }

    /// <summary>A query that a record matches, and the value that was added with it.</summary>
    public readonly record struct Match(T Value, Query Query);

    private readonly record struct Entry(T Value, Query Query, int[] Condition);
}
