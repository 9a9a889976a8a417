using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Reads and writes the names by which requests choose a <see cref="MatchMode"/>.</summary>
internal static class MatchModes
{
    public static IReadOnlyList<string> Names { get; } = [.. Enum.GetValues<MatchMode>().Select(NameOf)];

    public static string NameOf(MatchMode mode) => mode.ToString().ToLowerInvariant();

    /// <summary>Finds a mode by its name, in any case.</summary>
    /// <param name="whenAbsent">What a missing or empty name means.</param>
    /// <exception cref="RequestException">There is no such mode.</exception>
    public static MatchMode Parse(string? name, MatchMode whenAbsent)
    {
        if (string.IsNullOrEmpty(name))
        {
            return whenAbsent;
        }

        foreach (var mode in Enum.GetValues<MatchMode>())
        {
            if (NameOf(mode).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return mode;
            }
        }

        throw new RequestException(
            LocalizableText.Of(
                "The match cannot be '{0}'. Expected one of: {1}.",
                CleanText.Excerpt(name),
                string.Join(", ", Names)
            )
        );
    }
}
