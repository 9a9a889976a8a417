using System.Collections.Concurrent;

namespace Opac.Aggregation.Text;

/// <summary>The values that configuration files have read from the environment, so that no log or page repeats them. Thread-safe.</summary>
internal static class Secrets
{
    // Hiding a port or a flag everywhere would garble messages, and protect nothing.
    private const int Shortest = 5;

    private static readonly ConcurrentDictionary<string, string> NameByValue = new();

    public static void Remember(string name, string value)
    {
        // Also as an address or a shortened message spells it.
        foreach (var spelling in new[] { value, Uri.EscapeDataString(value), CleanText.Excerpt(value) }.Where(_ => value.Length >= Shortest))
        {
            NameByValue[spelling] = name;
        }
    }

    /// <summary>With <c>${NAME}</c> in the place of each value.</summary>
    public static string Masked(string text) => NameByValue.Where(secret => secret.Key != "" && text.Contains(secret.Key, StringComparison.Ordinal))
        .OrderByDescending(secret => secret.Key.Length).Aggregate(text, (masked, secret) => masked.Replace(secret.Key, "${" + secret.Value + "}", StringComparison.Ordinal));

    /// <summary>For a link, which inherits the path and query of its page. A variable that names the site itself is no secret there.</summary>
    public static string MaskedAfterHost(string address) =>
        address.IndexOf("://", StringComparison.Ordinal) is >= 0 and var scheme && address.IndexOf('/', scheme + 3) is >= 0 and var path ? address[..path] + Masked(address[path..])
            : address;
}
