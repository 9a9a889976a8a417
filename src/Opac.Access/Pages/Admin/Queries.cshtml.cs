using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>Reports from the query log how much was searched in a period, and for what.</summary>
internal sealed class QueriesModel(PageRequest request, QueryLog queryLog) : ConsolePage(request)
{
    private const int DefaultDays = 30;
    private const int MaxQueryLength = 120;

    /// <summary>The periods that can be chosen, in days.</summary>
    public static IReadOnlyList<int> Periods { get; } = [7, 30, 90, 365];

    /// <summary>The length of the period that is shown.</summary>
    public int Days => Periods.FirstOrDefault(days => $"{days}" == PageRequest["days"], DefaultDays);

    public QueryReport Report => field ??= queryLog.CreateReport(Days);

    public static string Shorten(string query) => CleanText.Excerpt(query, MaxQueryLength);

    public string FormatDate(DailySearchCount count) => T["{0:d MMMM yyyy}", count.Day.ToDateTimeUnspecified()];

    public string DescribeCounts(long searches, long fruitless) =>
        T["{0} search, of which {1} found nothing|{0} searches, of which {1} found nothing", searches, fruitless];

    public string DescribeHits(LoggedQuery search)
    {
        if (search.Total is not { } total)
        {
            return T["Failed"];
        }

        return search.IsComplete ? T.FormatNumber(total) : T["{0}, incomplete", total];
    }

    /// <summary>Says how long the log keeps a search.</summary>
    public string DescribeRetention()
    {
        var daysKept = PageRequest.Site.QueryLogDays;
        if (daysKept == 0)
        {
            return T["The log is switched off."];
        }

        return T[
            "The log names no user, and keeps a search for {0} day.|The log names no user, and keeps a search for {0} days.",
            daysKept
        ];
    }
}
