using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>A query that cannot be understood, or is past a limit.</summary>
internal sealed class QueryException : OpacException
{
    public QueryException(string message)
        : base(message) => Reason = message;

    public QueryException(LocalizableText message)
        : base(message) => Reason = Message;

    /// <param name="index">Where in the text, from 0.</param>
    public QueryException(LocalizableText problem, int index)
        : base($"Query error at position {index + 1}: {problem}") => (LocalizableMessage, Reason, Position) = (problem, problem.ToString(), index + 1);

    /// <summary>The message without its place, as <see cref="OpacException.LocalizableMessage"/> is.</summary>
    public string Reason { get; }

    /// <summary>The character at fault, counted from 1; null when the fault has no single place.</summary>
    public int? Position { get; }

    public static QueryException TooLong() => new(LocalizableText.Of("The query is longer than the limit of {0} characters.", Limits.QueryCharacters));
}
