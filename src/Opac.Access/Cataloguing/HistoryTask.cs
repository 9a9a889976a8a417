using System.Text.Json.Serialization;

namespace Opac.Access.Cataloguing;

/// <summary>
/// An undo or a decision on held deletions, which may take longer than a request can wait. It is stored as JSON.
/// </summary>
/// <param name="Id">Comes with the form that starts the task, so that sending the form twice starts it once.</param>
/// <param name="Target">The catalogue's id.</param>
internal sealed record HistoryTask(string Id, string Target, HistoryTaskKind Kind)
{
    /// <summary>The number of the change set that an undo takes back.</summary>
    public long Undoes { get; init; }

    /// <summary>The number of held deletions that the administrator has decided on.</summary>
    public long ShownCount { get; init; }

    /// <summary>The share of the work that is done, from 0 to 1, or null if that is unknown.</summary>
    public double? Progress { get; init; }

    public HistoryTaskResult? Result { get; init; }

    /// <summary>Why the task has changed nothing, or null if it has not failed.</summary>
    public string? Failure { get; init; }

    /// <summary>The tag of the language that <see cref="Failure"/> is in.</summary>
    public string? FailureLanguage { get; init; }

    /// <summary>Whether its node stopped before it could store the end. It took effect whole or not at all.</summary>
    public bool IsAbandoned { get; init; }

    [JsonIgnore]
    public bool IsRunning => Result is null && Failure is null && !IsAbandoned;

    public static string CreateId() => Guid.NewGuid().ToString("N");
}
