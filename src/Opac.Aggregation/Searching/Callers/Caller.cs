namespace Opac.Aggregation.Searching.Callers;

/// <summary>Who makes a request, as far as the access rules need to know. It holds for that one request.</summary>
internal record Caller
{
    public static Caller Anonymous { get; } = new();

    /// <summary>The caller for whoever runs a command, and so can read the data folder anyway.</summary>
    public static Caller Administrator { get; } = new() { IsAdministrator = true };

    public bool IsAdministrator { get; init; }

    public bool IsSignedIn { get; init; }

    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>
    /// How the request came in, such as <c>pages</c> or <c>soap</c>. Searches without an entrance are not logged.
    /// </summary>
    public string? Entrance { get; init; }

    /// <summary>Tells whether an access rule admits the caller. Every rule admits an administrator.</summary>
    /// <param name="groups">The groups that the rule admits, or null where it admits anyone.</param>
    public bool IsInAny(IReadOnlyList<string>? groups)
    {
        if (groups is null || IsAdministrator)
        {
            return true;
        }

        return IsSignedIn && groups.Any(group => group == GroupNames.AnyUser || Groups.Contains(group));
    }
}
