using NodaTime;

namespace Opac.Aggregation.Site.Logs;

/// <param name="Days">Each day in UTC, with its searches and those of them that found nothing.</param>
/// <param name="Fruitless">Every archive answered these in full, with no hit.</param>
internal sealed record QueryReport(
    List<(LocalDate Day, long Searches, long Fruitless)> Days, List<(string Query, long Count)> Commonest, List<(string Query, long Count)> Fruitless, List<LoggedQuery> Latest);
