using System.Text.RegularExpressions;

namespace Opac.Aggregation.Text;

/// <summary>Checks the ids of archives and vocabularies, which have to be safe in file names and addresses.</summary>
internal static partial class Ids
{
    public static bool IsValid(string text) => ValidId().IsMatch(text);

    // An id has up to 64 ASCII letters, digits, dots, underscores and hyphens, and starts with a letter or digit.
    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z")]
    private static partial Regex ValidId();
}
