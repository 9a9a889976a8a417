using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>An import holds one identifier again.</summary>
/// <param name="Place">What the caller gave for the earlier record.</param>
/// <param name="Replaced">The earlier record, where the two differ.</param>
internal sealed record RepeatedIdentifier(long Place, Record? Replaced);
