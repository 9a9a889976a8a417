using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Callers;

/// <summary>
/// The built-in groups, and the rules for a group's name. A group is just a name, which users and
/// <c>&lt;access&gt;</c> elements share. Names are compared without regard to case.
/// </summary>
internal static class GroupNames
{
    public const string Administrators = "admin";

    /// <summary>The group whose members may propose concepts, and edit the records of catalogues.</summary>
    public const string Cataloguers = "cataloguer";

    /// <summary>The group whose members may propose concepts, edit the thesaurus and decide on candidates.</summary>
    public const string ThesaurusKeepers = "thesaurus";

    /// <summary>The group of the other Opac nodes for which this one is the thesaurus centre.</summary>
    public const string Nodes = "node";

    /// <summary>In an <c>&lt;access&gt;</c> element, this stands for everyone who is signed in.</summary>
    public const string AnyUser = "*";

    private const int MaxNameLength = 64;

    /// <summary>Reads the distinct names from some lists, in the form in which they are compared.</summary>
    /// <param name="lists">Texts that each hold names separated by spaces or commas.</param>
    /// <exception cref="RequestException">A name is not allowed for a group.</exception>
    public static List<string> Parse(IEnumerable<string?> lists)
    {
        var names = lists.SelectMany(SplitList).Select(Normalize).Distinct().ToList();
        var invalidName = names.Find(name => name == AnyUser || name.Length > MaxNameLength);
        if (invalidName is not null)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "A group cannot be named '{0}'. Expected one word of up to {1} characters.",
                    CleanText.Excerpt(invalidName),
                    MaxNameLength
                )
            );
        }

        return names;
    }

    /// <summary>Returns the form in which a name is stored and compared.</summary>
    public static string Normalize(string name) => CleanText.Of(name).ToLowerInvariant();

    private static string[] SplitList(string? list) =>
        CleanText.Of(list ?? "").Split([',', ' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
