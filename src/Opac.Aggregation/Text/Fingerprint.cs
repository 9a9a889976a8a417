using System.Security.Cryptography;
using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>Hashes texts. Identifiers and keys are stored in this form, so it must not change.</summary>
internal static class Fingerprint
{
    /// <summary>Returns the first <paramref name="bytes"/> bytes of a text's SHA-256, in hexadecimal.</summary>
    public static string Of(string text, int bytes = SHA256.HashSizeInBytes)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(text));
        return Convert.ToHexStringLower(hash, 0, bytes);
    }
}
