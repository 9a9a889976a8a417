using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// A fetched record that may be a hit, with what the archive has revealed about it by finding it or not finding it.
/// </summary>
/// <param name="request">The request that first found the record.</param>
internal sealed class CandidateRecord(Record record, Query request)
{
    // Queries are compared by their text, because equal clauses are often different objects.
    private readonly Dictionary<string, Verdict> verdictsByQuery = [];

    public Record Record => record;

    public Query SentQuery => request;

    /// <summary>The phrases and ORs that the archive has found in the record, whether or not it shows them.</summary>
    public HashSet<Query> ConfirmedClauses { get; } = [];

    /// <summary>Notes that the archive finds the record for a query, and what follows for the query's parts.</summary>
    public void NoteMatch(Query query)
    {
        verdictsByQuery[query.ToString()] = Verdict.Yes;
        switch (query)
        {
            case Query.And and:
                foreach (var part in and.Parts)
                {
                    NoteMatch(part);
                }

                break;
            case Query.AndNot not:
                NoteMatch(not.Wanted);
                NoteMismatch(not.Unwanted);
                break;
            case Query.Phrase or Query.Or:
                ConfirmedClauses.Add(query);
                break;
        }
    }

    /// <summary>Notes that the archive does not find the record for a query, nor for any of its alternatives.</summary>
    public void NoteMismatch(Query query)
    {
        verdictsByQuery[query.ToString()] = Verdict.No;
        if (query is Query.Or or)
        {
            foreach (var part in or.Parts)
            {
                NoteMismatch(part);
            }
        }
    }

    /// <summary>Infers from what has been noted whether the archive would find the record for a query.</summary>
    public Verdict InferArchiveVerdict(Query query)
    {
        if (verdictsByQuery.TryGetValue(query.ToString(), out var verdict))
        {
            return verdict;
        }

        return VerdictLogic.Combine(query, InferArchiveVerdict);
    }
}
