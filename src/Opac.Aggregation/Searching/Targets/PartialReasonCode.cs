namespace Opac.Aggregation.Searching.Targets;

/// <summary>The kinds of reason why an archive's outcome is partial.</summary>
internal enum PartialReasonCode
{
    /// <summary>The query needs a list of every record, which the archive cannot give.</summary>
    CannotListAllRecords,

    /// <summary>A clause was left out, because nothing like it can be put to the archive.</summary>
    ClauseNeedsPlainWord,

    /// <summary>A narrower clause was sent in place of one that cannot be put to the archive.</summary>
    ClauseReplaced,

    /// <summary>The archive was asked for unspaced text, which it may not find inside longer text.</summary>
    UnspacedText,

    /// <summary>The archive was asked for the words as typed, but not for all of their other forms.</summary>
    FormsNotAsked,

    /// <summary>A fixed value makes every record a hit, but the archive cannot list every record.</summary>
    AllRecordsMatch,

    /// <summary>The archive has no OR, and the query has more alternatives than may be sent one by one.</summary>
    TooManyAlternatives,

    /// <summary>The thesaurus would have made the query longer than the archive takes.</summary>
    ExpansionTruncated,

    /// <summary>One of the requests of a plan was not sent, because the time-out was near.</summary>
    NoTimeForRequest,

    /// <summary>Some of the hits that the archive sent could not be mapped to records.</summary>
    UnreadableRecords,

    /// <summary>Some of a database's rows could not be mapped to records.</summary>
    UnreadableRows,

    /// <summary>Some records stay in the list although it is unknown whether they match a clause.</summary>
    UndecidedRecords,

    /// <summary>Reading stopped before every record of a request had been fetched to be checked.</summary>
    NotAllChecked,

    /// <summary>Reading stopped before every record had been checked, and the archive gives no total.</summary>
    NotAllCheckedWithoutTotal,

    /// <summary>A database has more rows that it cannot decide on than may be fetched.</summary>
    NotAllRowsChecked,

    /// <summary>Reading stopped before every hit had been fetched to be sorted.</summary>
    NotAllSorted,

    /// <summary>Reading stopped before every hit of a database had been seen to be sorted.</summary>
    NotAllRowsSorted,

    /// <summary>Reading stopped before the end of the requested page.</summary>
    NotAllFetched,

    /// <summary>Reading stopped before the hits of an archive that gives no total had all been counted.</summary>
    NotAllCounted,

    /// <summary>A list of every hit ended short of the archive's total.</summary>
    NotAllListed,

    /// <summary>A later page of a web site's result has neither hits nor a sign that the list has ended.</summary>
    UnrecognisedPage,

    /// <summary>A web site seems to ignore the number of the page.</summary>
    RepeatedPage,

    /// <summary>Some of a web site's records lack what only their own pages show.</summary>
    DetailPagesUnread,

    /// <summary>An SRU server gives its count with another precision than exact.</summary>
    CountNotExact,

    /// <summary>A Z39.50 server calls its result a subset, an interim one or an estimate.</summary>
    ResultIncomplete,

    /// <summary>This node's index of a catalogue has not yet caught up with the store.</summary>
    IndexBehind,

    /// <summary>Every harvest of a catalogue so far has broken off.</summary>
    HarvestUnfinished,

    /// <summary>A catalogue is unfilled, lost, another archive's or unreadable, and so has failed.</summary>
    CatalogueUnavailable,

    /// <summary>The query needs an element that only the upstream of a catalogue has, and that failed.</summary>
    UpstreamFailed,

    /// <summary>The archive answered for all the words, and then failed to for looser matches.</summary>
    NotLoosened,

    /// <summary>There are more reasons than are told.</summary>
    MoreReasons,

    /// <summary>Another Opac has answered in part, and says why in its own words.</summary>
    ReportedByPeer,
}
