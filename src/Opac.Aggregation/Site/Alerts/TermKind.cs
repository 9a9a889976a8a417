namespace Opac.Aggregation.Site.Alerts;

/// <summary>Where the text of one of the <see cref="ProfileTerms"/> has to stand in a word of a record.</summary>
internal enum TermKind
{
    /// <summary>The text is the whole word.</summary>
    Word,

    /// <summary>The text is the whole word, or the closed spelling of several.</summary>
    WordOrClosedSpelling,

    /// <summary>The word starts with the text.</summary>
    Prefix,

    /// <summary>The word holds the text anywhere, as a compound holds its parts.</summary>
    Infix,
}
