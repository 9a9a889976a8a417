using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>An error in a query: it cannot be understood, or is past a limit.</summary>
internal sealed class QueryException : OpacException
{
    public QueryException(string message)
        : base(message)
    {
        Reason = message;
    }

    public QueryException(LocalizableText message)
        : base(message)
    {
        Reason = Message;
    }

    /// <param name="index">Where the error is in the text of the query, counted from 0.</param>
    public QueryException(LocalizableText reason, int index)
        : base($"Query error at position {index + 1}: {reason}")
    {
        LocalizableMessage = reason;
        Reason = reason.ToString();
        Position = index + 1;
    }

    /// <summary>
    /// The message without the position. <see cref="OpacException.LocalizableMessage"/> lacks it too.
    /// </summary>
    public string Reason { get; }

    /// <summary>The character that is wrong, counted from 1, or null if the error has no single position.</summary>
    public int? Position { get; }

    /// <summary>Whether the query is too large, rather than hard to understand.</summary>
    public bool IsPastLimit { get; init; }

    public static QueryException TooLong() =>
        PastLimit(LocalizableText.Of("The query is longer than the limit of {0} characters.", Limits.QueryCharacters));

    public static QueryException TooManyPatterns() =>
        PastLimit(
            LocalizableText.Of(
                "The query has more than the limit of {0} word patterns, such as wom?n or *news.",
                Limits.WordPatterns
            )
        );

    /// <param name="index">Where the opening parenthesis is in the text of the query, counted from 0.</param>
    public static QueryException UnclosedParenthesis(int index) =>
        new(LocalizableText.Of("this '(' is never closed. Expected ')'."), index);

    private static QueryException PastLimit(LocalizableText message) => new(message) { IsPastLimit = true };
}
