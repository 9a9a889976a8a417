using System.Text.RegularExpressions;

namespace Opac.Aggregation.Text;

/// <summary>The ids of archives and vocabularies, which are safe in file names and addresses.</summary>
internal static partial class Ids
{
    public static bool IsValid(string text) => Valid().IsMatch(text);

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z")]
    private static partial Regex Valid();
}
