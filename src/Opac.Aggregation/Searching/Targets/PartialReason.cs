using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// One reason why an archive's outcome is partial, or why a catalogue has no records to show: a code, and a text whose
/// values are not yet filled in. So the pages can tell it in the user's language, while programs get it in English.
/// </summary>
/// <remarks>
/// There is one member to make the reason of each code. Researchers see the text beside the archive's name, which is
/// what "it" refers to. A <c>stopReason</c> is one of the <see cref="StopReasons"/>.
/// </remarks>
internal sealed class PartialReason
{
    private const int MaxQuotedQueryLength = 80;

    private PartialReason(PartialReasonCode code, LocalizableText text)
    {
        Code = code;
        Text = text;
    }

    public PartialReasonCode Code { get; }

    public LocalizableText Text { get; }

    public static PartialReason CannotListAllRecords { get; } =
        new(
            PartialReasonCode.CannotListAllRecords,
            LocalizableText.Of("It cannot list all of its records; add a word to search for.")
        );

    public static PartialReason NotLoosened(string failure) =>
        new(PartialReasonCode.NotLoosened, LocalizableText.Of("It gave no looser matches. {0}", failure));

    public static PartialReason ClauseNeedsPlainWord(Query clause) =>
        new(
            PartialReasonCode.ClauseNeedsPlainWord,
            LocalizableText.Of("It cannot be asked for {0} without a plain word beside it.", Quote(clause))
        );

    public static PartialReason ClauseReplaced(Query clause, Query substitute) =>
        new(
            PartialReasonCode.ClauseReplaced,
            LocalizableText.Of(
                "It cannot be asked for {0}, and was asked for {1} instead.",
                Quote(clause),
                Quote(substitute)
            )
        );

    public static PartialReason UnspacedText(Query clause) =>
        new(
            PartialReasonCode.UnspacedText,
            LocalizableText.Of(
                "It may not find {0} inside a longer text that is written without spaces.",
                Quote(clause)
            )
        );

    /// <param name="forms">The kinds of form, each with the words that it was not asked for.</param>
    public static PartialReason FormsNotAsked(LocalizableText forms) =>
        new(PartialReasonCode.FormsNotAsked, LocalizableText.Of("It could not be asked for all of these: {0}.", forms));

    public static PartialReason LexiconNotLoaded { get; } =
        new(
            PartialReasonCode.IndexBehind,
            LocalizableText.Of(
                "The catalogues' words are still being read, so some compounds may be missing. Search again."
            )
        );

    public static PartialReason AllRecordsMatch(Query query) =>
        new(
            PartialReasonCode.AllRecordsMatch,
            LocalizableText.Of("All of its records match a part of {0}, but it cannot list them all.", Quote(query))
        );

    public static PartialReason TooManyAlternatives(int sentCount, int totalCount) =>
        new(
            PartialReasonCode.TooManyAlternatives,
            LocalizableText.Of("It has no OR, and only {0} of the {1} alternatives were asked.", sentCount, totalCount)
        );

    public static PartialReason ExpansionTruncated { get; } =
        new(
            PartialReasonCode.ExpansionTruncated,
            LocalizableText.Of(
                "The thesaurus has more terms for this query than it can be asked, so the most distant ones were left out."
            )
        );

    public static PartialReason NoTimeForRequest(string request) =>
        new(
            PartialReasonCode.NoTimeForRequest,
            LocalizableText.Of("There was no time left to ask it for {0}.", Quote(request))
        );

    public static PartialReason UnreadableRecords(int count, string firstCause) =>
        new(
            PartialReasonCode.UnreadableRecords,
            LocalizableText.Of(
                "{0} record could not be read: {1}|{0} records could not be read: {1}",
                count,
                firstCause
            )
        );

    public static PartialReason UnreadableRows(int count, string firstCause) =>
        new(
            PartialReasonCode.UnreadableRows,
            LocalizableText.Of("{0} row could not be read: {1}|{0} rows could not be read: {1}", count, firstCause)
        );

    public static PartialReason UndecidedRecords(int undecidedCount, int listedCount, Query clause) =>
        new(
            PartialReasonCode.UndecidedRecords,
            LocalizableText.Of(
                "{1} of the {0} record listed could not be checked for {2}: the archive does not send every part of a record.|{1} of the {0} records listed could not be checked for {2}: the archive does not send every part of a record.",
                listedCount,
                undecidedCount,
                Quote(clause)
            )
        );

    public static PartialReason NotAllChecked(int count, long total, string request, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllChecked,
            LocalizableText.Of(
                "Only {0} of the {1} records that it finds for {2} were checked: {3}.",
                count,
                total,
                Quote(request),
                stopReason
            )
        );

    public static PartialReason NotAllCheckedWithoutTotal(int count, string request, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllCheckedWithoutTotal,
            LocalizableText.Of(
                "Only {0} of the records that it finds for {1} were checked: {2}.",
                count,
                Quote(request),
                stopReason
            )
        );

    public static PartialReason NotAllRowsChecked(int count, long candidateCount, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllRowsChecked,
            LocalizableText.Of(
                "Of {0} possible hits, only {1} that the database cannot judge were checked: {2}.",
                candidateCount,
                count,
                stopReason
            )
        );

    public static PartialReason SpellingsNotIndexed { get; } =
        new(
            PartialReasonCode.FormsNotAsked,
            LocalizableText.Of(
                "Its index does not find words inside compounds, or written with a hyphen or apostrophe."
            )
        );

    public static PartialReason NotAllSorted(int count, long total, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllSorted,
            LocalizableText.Of("Only the first {0} of its {1} hits could be sorted: {2}.", count, total, stopReason)
        );

    public static PartialReason NotAllRowsSorted(long count, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllRowsSorted,
            LocalizableText.Of("Only the first {0} of its hits could be sorted: {1}.", count, stopReason)
        );

    public static PartialReason NotAllFetched(int count, long total, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllFetched,
            LocalizableText.Of("Only the first {0} of its {1} hits could be fetched: {2}.", count, total, stopReason)
        );

    public static PartialReason NotAllCounted(int count, LocalizableText stopReason) =>
        new(
            PartialReasonCode.NotAllCounted,
            LocalizableText.Of("It gives no total, and only its first {0} hits were counted: {1}.", count, stopReason)
        );

    public static PartialReason NotAllListed(long count, long total) =>
        new(PartialReasonCode.NotAllListed, LocalizableText.Of("It gave only {0} of its {1} hits.", count, total));

    public static PartialReason UnrecognisedPage(int pageNumber) =>
        new(
            PartialReasonCode.UnrecognisedPage,
            LocalizableText.Of("Its page {0} is not recognised, so hits may be missing.", pageNumber)
        );

    public static PartialReason RepeatedPage { get; } =
        new(
            PartialReasonCode.RepeatedPage,
            LocalizableText.Of("Its second page repeats its first, so hits may be missing.")
        );

    public static PartialReason DetailPagesUnread(LocalizableText stopReason) =>
        new(
            PartialReasonCode.DetailPagesUnread,
            LocalizableText.Of("Some records' own pages were not read: {0}.", stopReason)
        );

    public static PartialReason CountNotExact { get; } =
        new(PartialReasonCode.CountNotExact, LocalizableText.Of("It says that its count is not exact."));

    public static PartialReason ResultIncomplete { get; } =
        new(
            PartialReasonCode.ResultIncomplete,
            LocalizableText.Of("It says that its result is incomplete, or its count an estimate.")
        );

    public static PartialReason IndexBehind { get; } =
        new(
            PartialReasonCode.IndexBehind,
            LocalizableText.Of("This server is still indexing its latest changes, so they are missing here.")
        );

    public static PartialReason HarvestUnfinished { get; } =
        new(
            PartialReasonCode.HarvestUnfinished,
            LocalizableText.Of("Its first harvest has not reached its end, so records may be missing.")
        );

    public static PartialReason CatalogueUnfilled { get; } =
        Unavailable(LocalizableText.Of("No records have been put into it yet."));

    public static PartialReason FirstHarvestFailed { get; } =
        Unavailable(LocalizableText.Of("Its harvest failed before any record arrived."));

    public static PartialReason SourceFileNotLoaded(string fileName) =>
        Unavailable(
            LocalizableText.Of(
                "Its source file {0} is not loaded. If that lasts, the administrator's log has the cause.",
                fileName
            )
        );

    public static PartialReason CatalogueLost { get; } =
        Unavailable(LocalizableText.Of("Its stored records are lost, and an administrator has to restore them."));

    public static PartialReason CatalogueLeftOver { get; } =
        Unavailable(LocalizableText.Of("Its id was an earlier archive's, whose store an administrator has to remove."));

    public static PartialReason CatalogueUnreadable { get; } =
        Unavailable(LocalizableText.Of("Its stored records cannot be read; the administrator's log has the cause."));

    public static PartialReason UpstreamFailed(string? failure) =>
        new(
            PartialReasonCode.UpstreamFailed,
            LocalizableText.Of(
                "Its origin has to answer this query, and did not, so only the copy was searched. {0}",
                failure
            )
        );

    public static PartialReason MoreReasons(int count) =>
        new(PartialReasonCode.MoreReasons, LocalizableText.Of("({0} more such reasons.)", count));

    public static PartialReason ReportedByPeer(string message) =>
        new(PartialReasonCode.ReportedByPeer, new LocalizableText("{0}", [message]));

    /// <summary>Tells several reasons, one sentence after the other.</summary>
    public static string Describe(IEnumerable<PartialReason> reasons, Localizer localizer) =>
        string.Join(' ', reasons.Select(reason => localizer[reason.Text]));

    /// <summary>Gives the reason in English.</summary>
    public override string ToString() => Text.ToString();

    private static PartialReason Unavailable(LocalizableText text) => new(PartialReasonCode.CatalogueUnavailable, text);

    private static string Quote(Query query) => Quote(query.ToString());

    private static string Quote(string query) => CleanText.Excerpt(query, MaxQuotedQueryLength);
}
