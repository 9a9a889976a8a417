using NodaTime;

namespace Opac.Targets.Catalogue.Store;

/// <summary>A change, with the time of the import that made it.</summary>
internal sealed record DatedChange(Change Change, Instant Time);
