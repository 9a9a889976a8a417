namespace Opac.Aggregation.Site.Alerts;

/// <summary>What a profile searches for in one element. It is stored as part of a profile's JSON.</summary>
/// <param name="Element">The element's name, or an empty text to search all elements.</param>
/// <param name="Query">The query as it was typed, in the query language.</param>
internal sealed record FieldQuery(string Element, string Query);
