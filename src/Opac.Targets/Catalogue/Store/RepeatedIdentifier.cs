using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Says that an import has already had a record with the same identifier.</summary>
/// <param name="EarlierPosition">The position in the source that the caller gave for the earlier record.</param>
/// <param name="Replaced">The earlier record, or null if the two are the same.</param>
internal sealed record RepeatedIdentifier(long EarlierPosition, Record? Replaced);
