namespace Opac.Aggregation.Queries.Reading;

/// <summary>The codes of notices. Clients rely on their spelling.</summary>
internal static class NoticeCodes
{
    /// <summary>The text was searched as plain words, without its operators.</summary>
    public const string PlainWords = "plain-words";

    /// <summary>A minus before a word was read as punctuation, as an exact search does.</summary>
    public const string MinusIgnored = "minus-ignored";

    /// <summary>A word may have been meant as an operator.</summary>
    public const string OperatorOffered = "operator-offered";

    /// <summary>Words were also searched as a date.</summary>
    public const string ReadAsDate = "read-as-date";

    /// <summary>A word has a far commoner spelling, which was not searched.</summary>
    public const string SpellingOffered = "spelling-offered";

    /// <summary>Records with a corrected spelling follow those with the typed one.</summary>
    public const string Corrected = "corrected";

    /// <summary>Records that lack some of the words follow those that have all.</summary>
    public const string Loosened = "loosened";

    /// <summary>The thesaurus has no translation of some words.</summary>
    public const string Untranslated = "untranslated";

    /// <summary>An export or an alert leaves out the looser matches that a search would show.</summary>
    public const string NotLoosened = "not-loosened";
}
