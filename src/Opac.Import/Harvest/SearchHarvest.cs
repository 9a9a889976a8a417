using System.Globalization;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Import.Files;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Harvest;

/// <summary>Harvests another archive of this site by searching it, and storing every hit.</summary>
internal sealed class SearchHarvest(
    HarvestSettings.BySearch source,
    LocalCatalogue catalogue,
    SearchService search,
    HarvestWriter writer,
    DateTimeOffset startedAt
) : IHarvest
{
    // The first harvest asks for all since this date, which is the earliest with a year of four digits.
    private const string EarliestDate = "1000-01-01";

    public async Task<HarvestState> RunAsync(HarvestState state, CancellationToken cancellation)
    {
        try
        {
            // If the last harvest ran under a clock that was ahead, nobody knows when it really was.
            var request = CreateRequest(state.Since <= startedAt ? state.Since : null);
            if (search.GetArchive(source.ArchiveId, Caller.Administrator).Target == catalogue)
            {
                throw new RequestException("A catalogue cannot harvest itself.");
            }

            var hits = search.ListAll(request);
            await foreach (var found in hits.ReadAsync(cancellation))
            {
                var result = ReadResult.FromMapping(number: 0, _ => found.Record);
                writer.Write(result with { PossibleIdentifiers = [found.Record.Identifier] });
            }

            if (hits.Outcomes is [{ Status: not TargetStatus.Ok } outcome])
            {
                return state with { Failure = outcome.Sentence };
            }

            return state with
            {
                Since = startedAt,
            };
        }
        catch (OpacException exception) when (exception is RequestException or QueryException)
        {
            return state with { Failure = exception.Message };
        }
    }

    private SearchRequest CreateRequest(DateTimeOffset? lastHarvest)
    {
        // The search starts a day earlier, as the archive's day may not have turned yet.
        var since = lastHarvest?.AddDays(-1).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? EarliestDate;
        var query = search.ParseQuery(source.Query.Replace(HarvestSettings.BySearch.SincePlaceholder, since));
        return new SearchRequest(query, Caller.Administrator) { Targets = [source.ArchiveId] };
    }
}
