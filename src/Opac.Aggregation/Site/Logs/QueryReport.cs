namespace Opac.Aggregation.Site.Logs;

/// <summary>A summary of the query log, for administrators.</summary>
/// <param name="Days">The number of searches on each day of the period.</param>
/// <param name="Commonest">The commonest queries of the period.</param>
/// <param name="Fruitless">The commonest of the queries that every archive answered in full, with no hit.</param>
/// <param name="Latest">The latest searches, the last one first.</param>
internal sealed record QueryReport(
    List<DailySearchCount> Days,
    List<QueryCount> Commonest,
    List<QueryCount> Fruitless,
    List<LoggedQuery> Latest
);
