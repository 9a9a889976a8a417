namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// Packs a field's length into the one byte that Lucene keeps of it for each document. Short lengths are exact, and
/// longer ones are rounded by at most 2%. Lucene's own encoding is so coarse that many hits would tie.
/// </summary>
internal static class LengthCodes
{
    public const int Count = 256;

    private const int MaxExactLength = 32;
    private const double Growth = 1.04;

    private static readonly float[] LengthsByCode = [.. Enumerable.Range(0, Count).Select(ComputeLength)];

    /// <returns>The code as the signed byte that Lucene stores.</returns>
    public static sbyte Encode(int length)
    {
        var code =
            length <= MaxExactLength ? length : MaxExactLength + Math.Log((double)length / MaxExactLength, Growth);
        return (sbyte)(byte)Math.Min(Math.Round(code), Count - 1);
    }

    public static float Decode(int code) => LengthsByCode[code];

    private static float ComputeLength(int code) =>
        code <= MaxExactLength ? code : (float)(MaxExactLength * Math.Pow(Growth, code - MaxExactLength));
}
