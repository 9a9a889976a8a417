using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Callers;

/// <summary>A group is just a name, which users and <c>&lt;access&gt;</c> elements share. Case does not count.</summary>
internal static class GroupNames
{
    public const string Administrators = "admin";

    /// <summary>The first propose concepts; the second also edit the thesaurus, and decide on candidates.</summary>
    public const string Cataloguers = "cataloguer", ThesaurusKeepers = "thesaurus";

    /// <summary>Other Opacs, for which this one is the thesaurus's centre.</summary>
    public const string Nodes = "node";

    /// <summary>In <c>&lt;access&gt;</c>: everyone who is signed in.</summary>
    public const string AnyUser = "*";

    private const int Longest = 64;

    /// <param name="lists">Each holds names separated by spaces or commas.</param>
    /// <exception cref="RequestException">One is no group's name.</exception>
    public static List<string> Parse(IEnumerable<string?> lists)
    {
        var names = lists.SelectMany(list => CleanText.Of(list ?? "").Split([',', ' ', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries)).Select(KeyOf).Distinct().ToList();
        return names.Find(name => name == AnyUser || name.Length > Longest) is { } bad
            ? throw new RequestException(LocalizableText.Of("A group cannot be named '{0}'. Expected one word of up to {1} characters.", CleanText.Excerpt(bad), Longest))
            : names;
    }

    public static string KeyOf(string name) => CleanText.Of(name).ToLowerInvariant();
}
