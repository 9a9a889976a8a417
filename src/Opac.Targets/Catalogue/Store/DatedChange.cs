using NodaTime;

namespace Opac.Targets.Catalogue.Store;

internal sealed record DatedChange(Change Change, Instant At);
