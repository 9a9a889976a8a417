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
    private const int MaxQuickConditionLength = 256;

    private readonly Matcher matcher;
    private readonly TermConditionCompiler compiler;
    private readonly ProfileTerms terms;
    private readonly List<Candidate> entries = [];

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
        entries.Add(new Candidate(value, query, condition));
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
    public List<Candidate> FindMatches(Record record, Func<T, bool> isEligible) =>
        FindCandidates(record).FindAll(candidate => isEligible(candidate.Value) && Confirms(candidate, record));

    /// <summary>
    /// Finds the queries that a record may match, spending little on any one of them. What may take long is left to
    /// <see cref="Confirms"/>, so that the caller can tell whose query took it.
    /// </summary>
    public List<Candidate> FindCandidates(Record record)
    {
        recordTerms.Clear();
        triedEntries.Clear();
        terms.Collect(record, recordTerms);

        var candidates = new List<Candidate>();
        foreach (var term in recordTerms)
        {
            if (postingsByTerm[term] is { } postings)
            {
                CollectCandidates(postings, candidates);
            }
        }

        CollectCandidates(unconditionalPostings, candidates);
        return candidates;
    }

    /// <summary>Tells whether a candidate matches the record for which candidates were last found.</summary>
    public bool Confirms(Candidate candidate, Record record)
    {
        var hasTerms = IsQuickToCheck(candidate.Condition) || TermCondition.Holds(candidate.Condition, recordTerms);
        return hasTerms && matcher.Matches(candidate.Query, record);
    }

    private static bool IsQuickToCheck(int[] condition) => condition.Length <= MaxQuickConditionLength;

    private void CollectCandidates(List<int> postings, List<Candidate> candidates)
    {
        foreach (var position in postings)
        {
            var entry = entries[position];
            if (IsQuickToCheck(entry.Condition) && !TermCondition.Holds(entry.Condition, recordTerms))
            {
                continue;
            }

            // Several of the record's terms may bring up the same entry.
            if (triedEntries.Add(position))
            {
                candidates.Add(entry);
            }
        }
    }

    /// <summary>A query, the value that was added with it, and its <see cref="TermCondition"/>.</summary>
    public readonly record struct Candidate(T Value, Query Query, int[] Condition);
}
