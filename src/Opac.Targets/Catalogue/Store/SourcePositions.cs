namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// Remembers which records an import has put, and where each stood in its source. Records are known by their
/// <see cref="Change.ArrivalNumber"/>. Those numbers are dense, so pages of an array hold millions in little memory.
/// </summary>
internal sealed class SourcePositions
{
    private const int PageLength = 4096;
    private const long NotPut = 0;

    private readonly Dictionary<long, long[]> pages = [];

    public bool Contains(long arrived) => SlotOf(arrived) != NotPut;

    public long Get(long arrived) => SlotOf(arrived);

    /// <param name="position">Any number but 0.</param>
    public void Set(long arrived, long position) => SlotOf(arrived) = position;

    public void Remove(long arrived) => SlotOf(arrived) = NotPut;

    private ref long SlotOf(long arrived)
    {
        var pageNumber = arrived / PageLength;
        if (!pages.TryGetValue(pageNumber, out var page))
        {
            page = new long[PageLength];
            pages[pageNumber] = page;
        }

        return ref page[arrived % PageLength];
    }
}
