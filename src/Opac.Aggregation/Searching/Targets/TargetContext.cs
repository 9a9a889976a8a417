using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>The services and settings that an installation shares with all of its targets.</summary>
/// <param name="FetchSize">How many records are fetched from a live archive at once.</param>
internal sealed record TargetContext(
    StoreLocation Location,
    IClock Clock,
    ResultCache Cache,
    int FetchSize,
    ILogger Log
);
