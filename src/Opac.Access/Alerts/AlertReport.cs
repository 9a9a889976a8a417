namespace Opac.Access.Alerts;

/// <summary>What an <see cref="AlertRun"/> has done.</summary>
/// <param name="Matches">The number of new matches.</param>
/// <param name="Sent">The number of digests that were sent.</param>
/// <param name="Failures">What could not be done, and is left for the next run.</param>
internal sealed record AlertReport(long Matches, int Sent, IReadOnlyList<string> Failures)
{
    public static AlertReport Empty { get; } = new(0, 0, []);

    /// <summary>The ids of the users whose profiles took too long, and who go on in the next run.</summary>
    public IReadOnlyCollection<long> DeferredUsers { get; init; } = [];
}
