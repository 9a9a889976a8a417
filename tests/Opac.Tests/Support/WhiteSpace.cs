namespace Opac.Tests.Support;

/// <summary>Lets tests compare texts without regard to their layout.</summary>
internal static class WhiteSpace
{
    /// <summary>Trims a text, and turns each run of white space within it into one space.</summary>
    public static string Collapse(string text)
    {
        var words = text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words);
    }
}
