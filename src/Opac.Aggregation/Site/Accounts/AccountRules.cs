using System.Text;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>
/// The rules for user names, e-mail addresses and passwords. Each check returns the value to store, or throws a
/// <see cref="RequestException"/> that states the rule.
/// </summary>
internal static partial class AccountRules
{
    public const int MinPasswordLength = 8;

    private const int MaxPasswordLength = 1024;
    private const int MaxEmailLength = 254;

    /// <summary>Returns a key that is equal for all spellings that count as one user name.</summary>
    public static string KeyOf(string name) =>
        CleanText.Of(name).Normalize(NormalizationForm.FormKC).ToLowerInvariant();

    public static string ValidateName(string typed)
    {
        var name = CleanText.Of(typed);
        if (!ValidName().IsMatch(name))
        {
            throw new RequestException(
                LocalizableText.Of(
                    "A user name has up to 64 letters, digits and the signs . _ - @, and starts with a letter or digit."
                )
            );
        }

        return name;
    }

    /// <returns>The address, or null if none was typed.</returns>
    public static string? ValidateEmail(string? typed)
    {
        var email = CleanText.Of(typed ?? "");
        if (email == "")
        {
            return null;
        }

        if (email.Length > MaxEmailLength || !ValidEmail().IsMatch(email))
        {
            throw new RequestException(LocalizableText.Of("'{0}' is no e-mail address.", CleanText.Excerpt(email)));
        }

        return email;
    }

    public static string ValidatePassword(string typed, int minLength = MinPasswordLength)
    {
        if (typed.Length < minLength || typed.Length > MaxPasswordLength)
        {
            throw new RequestException(
                LocalizableText.Of("A password has from {0} to {1} characters.", MinPasswordLength, MaxPasswordLength)
            );
        }

        return typed;
    }

    [GeneratedRegex(@"^[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}._@-]{0,63}\z")]
    private static partial Regex ValidName();

    [GeneratedRegex(@"^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@[\w-]+(\.[\w-]+)*\z")]
    private static partial Regex ValidEmail();
}
