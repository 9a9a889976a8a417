using Microsoft.Extensions.Logging;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>What an installation lends to its targets.</summary>
/// <param name="FetchSize">How many records are fetched from a remote archive at once.</param>
internal sealed record TargetContext(StoreLocation Location, IClock Clock, ResultCache Cache, int FetchSize, ILogger Log);
