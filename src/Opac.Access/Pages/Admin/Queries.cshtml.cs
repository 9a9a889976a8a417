namespace Opac.Access.Pages.Admin;

internal sealed class QueriesModel(PageRequest visit) : ConsolePage(visit)
{
    public static IReadOnlyList<int> Periods { get; } = [7, 30, 90, 365];

    public int Days => Periods.FirstOrDefault(days => $"{days}" == PageRequest["days"], 30);
}
