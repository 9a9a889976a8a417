using Opac.Aggregation.Configuration;
using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Searching;

/// <summary>What every entrance turns its input into.</summary>
internal sealed record SearchRequest(Query Query, Caller Caller)
{
    /// <summary>Archive ids; none means all that the caller may search.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    public SortOrder Sort { get; init; } = SortOrder.Relevance;

    /// <summary>Null for the configured page size.</summary>
    public int? Limit { get; init; }

    public int Offset { get; init; }
}

/// <summary>Who asks.</summary>
internal sealed record Caller(bool IsAdministrator)
{
    public static Caller Anonymous { get; } = new(IsAdministrator: false);

    public static Caller Administrator { get; } = new(IsAdministrator: true);

    public bool MaySearch(TargetDefinition target) => IsAdministrator || target.Groups is null;
}

/// <summary>Something other than the query is wrong with a request.</summary>
internal class RequestException(string message) : OpacException(message);

/// <summary>No such archive or record exists, or none that the caller may know of.</summary>
internal sealed class NotFoundException(string message) : RequestException(message);

/// <summary>An archive could not answer.</summary>
internal sealed class TargetException(string message, Exception? cause = null) : OpacException(message, cause);
