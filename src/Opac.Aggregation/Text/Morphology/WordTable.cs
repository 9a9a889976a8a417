using System.Collections.Frozen;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>Reads the lists of words in which the tables of each language are written.</summary>
internal static class WordTable
{
    /// <summary>Returns the words of a list, which white space separates.</summary>
    public static string[] Split(string words) => words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Returns the words of a list as a set.</summary>
    public static FrozenSet<string> ToSet(string words) => Split(words).ToFrozenSet();

    /// <summary>Maps each word of a list such as "ox/oxen foot/feet" to the words of its groups.</summary>
    public static FrozenDictionary<string, string[]> IndexGroups(string groups)
    {
        var relatives = new Dictionary<string, string[]>();
        foreach (var group in Split(groups))
        {
            var members = group.Split('/');
            foreach (var member in members)
            {
                var earlierRelatives = relatives.GetValueOrDefault(member, []);
                relatives[member] = [.. earlierRelatives.Union(members)];
            }
        }

        return relatives.ToFrozenDictionary();
    }
}
