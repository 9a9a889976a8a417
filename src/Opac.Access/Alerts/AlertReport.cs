namespace Opac.Access.Alerts;

/// <param name="Troubles">What could not be done, and is left for the next run.</param>
internal sealed record AlertReport(long Matches, int Sent, IReadOnlyList<string> Troubles);
