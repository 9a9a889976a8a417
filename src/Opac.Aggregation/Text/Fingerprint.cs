using System.Security.Cryptography;
using System.Text;

namespace Opac.Aggregation.Text;

internal static class Fingerprint
{
    /// <summary>The first bytes of a text's SHA-256, in hexadecimal. Identifiers and keys are stored in this form, so it must not change.</summary>
    public static string Of(string text, int bytes = SHA256.HashSizeInBytes) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, bytes);
}
