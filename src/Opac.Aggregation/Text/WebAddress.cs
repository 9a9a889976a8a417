namespace Opac.Aggregation.Text;

/// <summary>Recognises the values that may become links. Anything else, such as "javascript:…", stays text.</summary>
internal static class WebAddress
{
    /// <summary>Returns the address if the whole text is an http or https address, and otherwise null.</summary>
    public static Uri? ParseOrNull(string text)
    {
        if (!text.StartsWith("http", StringComparison.OrdinalIgnoreCase) || text.Any(char.IsWhiteSpace))
        {
            return null;
        }

        if (!Uri.TryCreate(text, UriKind.Absolute, out var address))
        {
            return null;
        }

        return address.Scheme is "http" or "https" ? address : null;
    }
}
