namespace Opac.Aggregation.Queries;

internal enum TokenKind
{
    /// <summary>What was typed without a space.</summary>
    Chunk,
    Quoted,

    /// <summary>Quoted, after an equals sign.</summary>
    Whole,

    /// <summary>An element's name and its colon.</summary>
    Scope,

    /// <summary>A whole <c>near(…)</c>; the text is what stands between its outer parentheses.</summary>
    Near,

    /// <summary>A whole <c>about(…)</c>, likewise.</summary>
    About,

    /// <summary>A whole <c>like(…)</c>, likewise.</summary>
    Like,
    And,
    Or,
    Not,
    Open,
    Close,
    End,
}
