namespace Opac.Aggregation.Text;

/// <summary>Tells the scripts apart whose words are not separated by spaces.</summary>
internal static class Scripts
{
    /// <summary>Tells whether a word is in a script that is written without spaces, such as Chinese or Thai.</summary>
    public static bool IsUnspaced(ReadOnlySpan<char> word) =>
        word is [(>= '\u0E00' and <= '\u0E7F') or (>= '\u3040' and <= '\u9FFF'), ..];
}
