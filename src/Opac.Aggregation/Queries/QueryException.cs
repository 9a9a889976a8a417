namespace Opac.Aggregation.Queries;

/// <summary>A query that cannot be understood, or is past a limit.</summary>
internal sealed class QueryException : OpacException
{
    public QueryException(string message)
        : base(message) => Problem = message;

    /// <param name="index">Where in the text, from 0.</param>
    public QueryException(string problem, int index)
        : base($"Query error at position {index + 1}: {problem}") => (Problem, Position) = (problem, index + 1);

    /// <summary>The message without its place.</summary>
    public string Problem { get; }

    /// <summary>The character at fault, counted from 1; null when the fault has no single place.</summary>
    public int? Position { get; }

    public static QueryException TooLong() => new(FormattableString.Invariant($"The query is longer than the limit of {Limits.QueryCharacters:N0} characters."));
}
