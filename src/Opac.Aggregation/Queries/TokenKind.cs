namespace Opac.Aggregation.Queries;

/// <summary>The kinds of token in the query language.</summary>
internal enum TokenKind
{
    /// <summary>What was typed without a space, such as <c>moon</c> or <c>$moon-land*</c>.</summary>
    Chunk,

    /// <summary>A phrase in quotes. The token's text is what stands between them.</summary>
    Quoted,

    /// <summary>
    /// A whole value, as in <c>="Moon landing"</c>. The token's text is what stands between the quotes.
    /// </summary>
    Whole,

    /// <summary>An element's name and its colon. The token's text is the name.</summary>
    Scope,

    /// <summary>A whole <c>near(…)</c>. The token's text is what stands between the outer parentheses.</summary>
    Near,

    /// <summary>A whole <c>about(…)</c>. The token's text is what stands between the outer parentheses.</summary>
    About,

    /// <summary>A whole <c>like(…)</c>. The token's text is what stands between the outer parentheses.</summary>
    Like,
    And,
    Or,
    Not,

    /// <summary>A minus directly before a word, a phrase or a group, where that means NOT.</summary>
    Minus,

    /// <summary>The parenthesis that opens a group.</summary>
    Open,

    /// <summary>The parenthesis that closes a group.</summary>
    Close,

    /// <summary>The end of the query.</summary>
    End,
}
