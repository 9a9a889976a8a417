namespace Opac.Aggregation.Site.Alerts;

/// <param name="Element">Empty for any.</param>
/// <param name="Query">In the query language.</param>
internal sealed record FieldQuery(string Element, string Query);
