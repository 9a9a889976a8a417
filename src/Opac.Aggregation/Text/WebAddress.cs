namespace Opac.Aggregation.Text;

internal static class WebAddress
{
    /// <summary>Null unless the whole value is an http or https address. Only these become links: "javascript:…" stays text.</summary>
    public static Uri? Of(string text) => text.StartsWith("http", StringComparison.OrdinalIgnoreCase) && !text.Any(char.IsWhiteSpace)
        && Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;
}
