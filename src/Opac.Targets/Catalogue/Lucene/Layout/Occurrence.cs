namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// Packs one occurrence of a term into a number: its document in the high half, and its position in the low half.
/// Such numbers sort by document and then by position.
/// </summary>
internal static class Occurrence
{
    private const int PositionBits = 32;

    public static long Pack(int document, int position) => ((long)document << PositionBits) | (uint)position;

    public static int DocumentOf(long occurrence) => (int)(occurrence >> PositionBits);

    public static int PositionOf(long occurrence) => (int)occurrence;
}
