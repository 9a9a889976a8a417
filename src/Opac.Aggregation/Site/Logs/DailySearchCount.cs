using NodaTime;

namespace Opac.Aggregation.Site.Logs;

/// <summary>How many searches were made on one day in UTC.</summary>
/// <param name="Fruitless">How many of those searches found nothing.</param>
internal readonly record struct DailySearchCount(LocalDate Day, long Searches, long Fruitless);
