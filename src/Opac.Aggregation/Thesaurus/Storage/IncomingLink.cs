namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>A link as seen from its target. The properties are named as the columns of the table "links".</summary>
/// <param name="Source">The id of the concept that holds the link.</param>
internal sealed record IncomingLink(string Relation, string Source);
