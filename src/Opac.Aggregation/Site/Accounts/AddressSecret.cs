using System.Security.Cryptography;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Makes the secrets that stand for a user in an address which works without signing in.</summary>
internal static class AddressSecret
{
    private const int HexDigits = 40;

    public static string Create() => RandomNumberGenerator.GetHexString(HexDigits, lowercase: true);
}
