using System.Text;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>What names, addresses and passwords may be. Each check throws a <see cref="RequestException"/> that says so.</summary>
internal static partial class AccountRules
{
    public const int ShortestPassword = 8, LongestPassword = 1024;

    private const int LongestEmail = 254;

    /// <summary>The same for names that count as one.</summary>
    public static string KeyOf(string name) => CleanText.Of(name).Normalize(NormalizationForm.FormKC).ToLowerInvariant();

    public static string Name(string typed) => CleanText.Of(typed) is var name && ValidName().IsMatch(name) ? name
        : throw new RequestException(LocalizableText.Of("A user name has up to 64 letters, digits and the signs . _ - @, and starts with a letter or digit."));

    /// <returns>Null for none.</returns>
    public static string? Email(string? typed) => CleanText.Of(typed ?? "") switch
    {
        "" => null,
        { Length: <= LongestEmail } email when ValidEmail().IsMatch(email) => email,
        var other => throw new RequestException(LocalizableText.Of("'{0}' is no e-mail address.", CleanText.Excerpt(other))),
    };

    public static string Password(string typed, int shortest = ShortestPassword) => typed.Length >= shortest && typed.Length <= LongestPassword ? typed
        : throw new RequestException(LocalizableText.Of("A password has from {0} to {1} characters.", ShortestPassword, LongestPassword));

    [GeneratedRegex(@"^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}._@-]{0,63}\z")]
    private static partial Regex ValidName();

    [GeneratedRegex(@"^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@[\w-]+(\.[\w-]+)*\z")]
    private static partial Regex ValidEmail();
}
