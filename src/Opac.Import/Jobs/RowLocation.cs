namespace Opac.Import.Jobs;

/// <summary>Where a row stands among the files of an import.</summary>
/// <param name="Number">The number of the row, line or record in its file.</param>
internal readonly record struct RowLocation(int FileIndex, int Number)
{
    private const int NumberBits = 32;

    public static RowLocation Unpack(long packed) => new((int)(packed >> NumberBits), (int)packed);

    /// <summary>Packs the location into the one number that the store remembers with each identifier.</summary>
    public long Pack() => ((long)FileIndex << NumberBits) | (uint)Number;
}
