using System.Globalization;
using Opac.Access.Http;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;

namespace Opac.Access.Pages.Searching;

/// <summary>
/// Where a record stands in a result. The link to the record carries it, so that its page has to search nothing.
/// </summary>
/// <param name="Search">The query string of the result's first page.</param>
/// <param name="Number">The record's place in the list, counted from 1.</param>
/// <param name="Total">The length of the list, as far as it is known.</param>
/// <param name="LateArchives">The ids of the archives that had not answered, and are not waited for again.</param>
internal sealed record HitContext(string Search, int Number, long Total, IReadOnlyList<string> LateArchives)
{
    public const string SearchParameter = "search";

    private const string NumberParameter = "hit";
    private const string TotalParameter = "of";
    private const string LateParameter = "late";

    // With a longer search, a record's address might be more than a reverse proxy accepts.
    private const int MaxSearchLength = 4000;

    /// <summary>The id of the hit's element on the page of results.</summary>
    public string Anchor => FormattableString.Invariant($"hit-{Number}");

    /// <summary>Makes the context of the first record on a page of a result.</summary>
    public static HitContext ForFirstRecord(string search, SearchResult result)
    {
        // Totals count a programme once for each archive, so the list may end sooner than they say.
        var shownEnd = result.Offset + result.Records.Count;
        var isLastPage = result.Records.Count < result.Limit;
        var total = isLastPage ? shownEnd : Math.Max(shownEnd, result.Total ?? 0);

        var lateOutcomes = result.Outcomes.Where(outcome => outcome.Total is null);
        return new HitContext(search, result.Offset + 1, total, [.. lateOutcomes.Select(outcome => outcome.Target.Id)]);
    }

    /// <summary>Reads the context from a record's address. It gives null if that has none, or a mangled one.</summary>
    public static HitContext? ReadOrNull(IQueryCollection parameters)
    {
        if (parameters[SearchParameter] is not [{ } search])
        {
            return null;
        }

        var hasNumber = int.TryParse(parameters[NumberParameter], CultureInfo.InvariantCulture, out var number);
        var hasTotal = long.TryParse(parameters[TotalParameter], CultureInfo.InvariantCulture, out var total);
        if (!hasNumber || !hasTotal || number < 1 || number > total)
        {
            return null;
        }

        return new HitContext(search, number, total, HttpParameters.ParseTargetIds(parameters[LateParameter]));
    }

    /// <summary>Makes a link to the record that stands at this place.</summary>
    public string UrlOf(FoundRecord found, PageRequest request)
    {
        var url = request.Url(RecordAddress.FromRecord(found));
        return Search.Length > MaxSearchLength ? url : AddTo(url);
    }

    /// <summary>Makes a link that finds out which record stands at this place, and leads to it.</summary>
    public string ToUrl(PageRequest request) => AddTo(request.Url("/record"));

    private string AddTo(string url)
    {
        url = HttpParameters.AddToUrl(url, NumberParameter, Number.ToString(CultureInfo.InvariantCulture));
        url = HttpParameters.AddToUrl(url, TotalParameter, Total.ToString(CultureInfo.InvariantCulture));
        url = HttpParameters.AddToUrl(url, LateParameter, string.Join(',', LateArchives));
        return HttpParameters.AddToUrl(url, SearchParameter, Search);
    }
}
