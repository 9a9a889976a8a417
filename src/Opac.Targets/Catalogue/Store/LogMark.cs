using System.Globalization;

namespace Opac.Targets.Catalogue.Store;

/// <summary>The end of one import in one store's history.</summary>
internal sealed record LogMark(long Number, string Token)
{
    public static LogMark Start { get; } = new(0, "");

    /// <summary>Null for text that <see cref="ToString"/> has not made.</summary>
    public static LogMark? Parse(string text) =>
        text.Split(':') is [var digits, var token] && long.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? new LogMark(number, token) : null;

    /// <summary>As alerts store it, and as harvesting nodes send it back.</summary>
    public override string ToString() => FormattableString.Invariant($"{Number}:{Token}");
}
