using System.Globalization;

namespace Opac.Targets.Catalogue.Store;

/// <summary>The end of one import in one store's history.</summary>
/// <param name="Number">The number of the import's last change.</param>
/// <param name="Token">A random text, which tells this history from another that has reached the same number.</param>
internal sealed record LogMark(long Number, string Token)
{
    /// <summary>The mark before the first import, which every history has passed.</summary>
    public static LogMark Start { get; } = new(0, "");

    /// <summary>Reads what <see cref="ToString"/> writes, and returns null for any other text.</summary>
    public static LogMark? TryParse(string text)
    {
        if (text.Split(':') is not [var digits, var token])
        {
            return null;
        }

        return long.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? new LogMark(number, token) : null;
    }

    /// <summary>Writes the mark as alerts store it, and as harvesting nodes send it back.</summary>
    public override string ToString() => FormattableString.Invariant($"{Number}:{Token}");
}
