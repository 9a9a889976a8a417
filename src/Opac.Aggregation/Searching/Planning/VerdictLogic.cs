using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Three-valued logic: AND, OR and NOT over verdicts that may be unknown.</summary>
internal static class VerdictLogic
{
    /// <summary>
    /// Derives the verdict on a query from the verdicts on its parts. A leaf has no parts, so its verdict is unknown.
    /// </summary>
    public static Verdict Combine(Query query, Func<Query, Verdict> decidePart) =>
        query switch
        {
            Query.And and => and.Parts.Min(decidePart),
            Query.Or or => or.Parts.Select(decidePart).DefaultIfEmpty(Verdict.No).Max(),
            Query.AndNot not => And(decidePart(not.Wanted), Not(decidePart(not.Unwanted))),
            Query.Everything => Verdict.Yes,
            _ => Verdict.Unknown,
        };

    private static Verdict And(Verdict left, Verdict right) => left < right ? left : right;

    private static Verdict Not(Verdict verdict) =>
        verdict switch
        {
            Verdict.Yes => Verdict.No,
            Verdict.No => Verdict.Yes,
            _ => Verdict.Unknown,
        };
}
