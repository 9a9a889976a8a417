using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Words the reasons why a live archive's outcome is partial. Researchers see them beside the archive's name, which
/// is what "it" refers to. A <c>stopReason</c> is one of the <see cref="StopReasonTexts"/>.
/// </summary>
internal static class PartialReasonTexts
{
    /// <summary>The query needs a list of every record, which the archive cannot give.</summary>
    public const string CannotListAllRecords = "It cannot list all of its records; add a word to search for.";

    private const int MaxQuotedQueryLength = 80;
    private const int MaxJoinedReasons = 3;

    /// <summary>A clause was left out, because nothing like it can be put to the archive.</summary>
    public static string ClauseNeedsPlainWord(Query clause) =>
        $"It cannot be asked for {Quote(clause)} without a plain word beside it.";

    /// <summary>A narrower clause was sent in place of one that cannot be put to the archive.</summary>
    public static string ClauseReplaced(Query clause, Query substitute) =>
        $"It cannot be asked for {Quote(clause)}, and was asked for {Quote(substitute)} instead.";

    /// <summary>A fixed value makes every record a hit, but the archive cannot list every record.</summary>
    public static string AllRecordsMatch(Query query) =>
        $"All of its records match a part of {Quote(query)}, but it cannot list them all.";

    /// <summary>The archive has no OR, and the query has more alternatives than may be sent one by one.</summary>
    public static string TooManyAlternatives(int sentCount, int totalCount) =>
        $"It has no OR, and only {sentCount} of the {totalCount} alternatives were asked.";

    /// <summary>One of the requests of a plan was not sent, because the time-out was near.</summary>
    public static string NoTimeForRequest(string request) => $"There was no time left to ask it for {Quote(request)}.";

    /// <summary>Some of the hits that the archive sent could not be mapped to records.</summary>
    public static string UnreadableRecords(int count, string firstReason) =>
        $"{Plural.Of(count, "record")} could not be read: {firstReason}";

    /// <summary>Some records stay in the list although it is unknown whether they match a clause.</summary>
    public static string UndecidedRecords(int undecidedCount, int listedCount, Query clause) =>
        $"{undecidedCount} of the {Plural.Of(listedCount, "record")} listed could not be checked for "
        + $"{Quote(clause)}: the archive does not send every part of a record.";

    /// <summary>Reading stopped before every record of a request had been fetched to be checked.</summary>
    public static string NotAllChecked(int count, long? total, string request, string stopReason)
    {
        var records = total is null ? "records" : $"{Format(total.Value)} records";
        return $"Only {Format(count)} of the {records} that it finds for {Quote(request)} were checked: {stopReason}.";
    }

    /// <summary>Reading stopped before every hit had been fetched to be sorted.</summary>
    public static string NotAllSorted(int count, long total, string stopReason) =>
        $"Only the first {Format(count)} of its {Format(total)} hits could be sorted: {stopReason}.";

    /// <summary>Reading stopped before the end of the requested page.</summary>
    public static string NotAllFetched(int count, long total, string stopReason) =>
        $"Only the first {Format(count)} of its {Format(total)} hits could be fetched: {stopReason}.";

    /// <summary>Reading stopped before the hits of an archive that gives no total had all been counted.</summary>
    public static string NotAllCounted(int count, string stopReason) =>
        $"It gives no total, and only its first {Format(count)} hits were counted: {stopReason}.";

    /// <summary>A list of every hit ended short of the archive's total.</summary>
    public static string NotAllListed(long count, long total) =>
        $"It gave only {Format(count)} of its {Format(total)} hits.";

    /// <summary>Makes one message of the first few reasons, and says how many more there are.</summary>
    public static string Join(IReadOnlyList<string> reasons)
    {
        var message = string.Join(' ', reasons.Take(MaxJoinedReasons));
        var omittedCount = reasons.Count - MaxJoinedReasons;
        return omittedCount > 0 ? $"{message} ({omittedCount} more such reasons.)" : message;
    }

    private static string Quote(Query query) => Quote(query.ToString());

    private static string Quote(string query) => CleanText.Excerpt(query, MaxQuotedQueryLength);

    private static string Format(long number) => number.ToString("N0", CultureInfo.InvariantCulture);
}
