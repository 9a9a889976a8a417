namespace Opac.Import.Files;

/// <summary>How a file of records is opened.</summary>
/// <param name="MaxTextBytes">
/// Where a text file is taken to end. Detecting its encoding and quoting would otherwise read all of it.
/// </param>
internal sealed record ReadOptions(ReadMode Mode = ReadMode.WholeRecords, long MaxTextBytes = long.MaxValue)
{
    public static ReadOptions Default { get; } = new();
}
