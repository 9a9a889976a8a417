using System.Collections.Concurrent;

namespace Opac.Aggregation.Text;

/// <summary>
/// Remembers the values that configuration files have read from the environment, so that no log or page repeats them.
/// Thread-safe.
/// </summary>
internal static class Secrets
{
    // Hiding a port or a flag everywhere would garble messages, and protect nothing.
    private const int MinSecretLength = 5;
    private const string SchemeSeparator = "://";

    private static readonly ConcurrentDictionary<string, string> NameByValue = new();

    /// <summary>Has the value of an environment variable masked from here on.</summary>
    public static void Remember(string name, string value)
    {
        if (value.Length < MinSecretLength)
        {
            return;
        }

        // An address or a shortened message spells the value differently.
        string[] spellings = [value, Uri.EscapeDataString(value), CleanText.Excerpt(value)];
        foreach (var spelling in spellings)
        {
            NameByValue[spelling] = name;
        }
    }

    /// <summary>Replaces each secret in a text by the name of its variable, as in <c>${NAME}</c>.</summary>
    public static string Mask(string text)
    {
        // The longest go first, since one secret may contain another.
        var secretsInText = NameByValue
            .Where(secret => secret.Key != "" && text.Contains(secret.Key, StringComparison.Ordinal))
            .OrderByDescending(secret => secret.Key.Length);

        var masked = text;
        foreach (var (value, name) in secretsInText)
        {
            masked = masked.Replace(value, "${" + name + "}", StringComparison.Ordinal);
        }

        return masked;
    }

    /// <summary>
    /// Masks the path and query of a link, which it may have inherited from its page. The host stays, because a
    /// variable that names the site itself is no secret there.
    /// </summary>
    public static string MaskAfterHost(string address)
    {
        var schemeEnd = address.IndexOf(SchemeSeparator, StringComparison.Ordinal);
        if (schemeEnd < 0)
        {
            return address;
        }

        var pathStart = address.IndexOf('/', schemeEnd + SchemeSeparator.Length);
        if (pathStart < 0)
        {
            return address;
        }

        return address[..pathStart] + Mask(address[pathStart..]);
    }
}
