using System.Collections.Frozen;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>What joins the words of a compound in one language, and what only looks like a word. Thread-safe.</summary>
/// <param name="links">The linking elements that may follow a part.</param>
/// <param name="prefixes">Particles and prefixes, which make a new word of what follows them.</param>
/// <param name="suffixes">Suffixes, which make a new word of what they follow.</param>
/// <param name="endings">The grammatical endings that may follow a suffix.</param>
/// <param name="nounsAfterLink">Suffixes that are nouns where a link stands before them.</param>
/// <param name="simpleWords">Words and endings that must not be cut, although their pieces are words too.</param>
internal sealed class CompoundRules(
    string links,
    string prefixes,
    string suffixes,
    string endings,
    string nounsAfterLink = "",
    string simpleWords = ""
)
{
    private readonly string[] allPrefixes = WordTable.Split(prefixes);
    private readonly string[] allSuffixes = WordTable.Split(suffixes);
    private readonly FrozenSet<string> allEndings = WordTable.ToSet(endings);
    private readonly FrozenSet<string> prefixSet = WordTable.ToSet(prefixes);
    private readonly FrozenSet<string> inflectedSuffixes = Inflect(suffixes, endings).ToFrozenSet();
    private readonly FrozenSet<string> allNounsAfterLink = WordTable.ToSet(nounsAfterLink);
    private readonly string[] allSimpleWords = WordTable.Split(simpleWords);

    /// <summary>The linking elements, starting with the empty one.</summary>
    public IReadOnlyList<string> Links { get; } = ["", .. WordTable.Split(links)];

    /// <summary>Tells whether some letters are one prefix.</summary>
    public bool IsPrefix(ReadOnlySpan<char> letters) => Contains(prefixSet, letters);

    /// <summary>Tells whether some letters are one suffix, with or without an ending.</summary>
    public bool IsSuffix(ReadOnlySpan<char> letters) => Contains(inflectedSuffixes, letters);

    /// <summary>Tells whether a suffix is also a noun, as "ende" is.</summary>
    public bool IsNounAfterLink(ReadOnlySpan<char> suffix) => Contains(allNounsAfterLink, suffix);

    /// <summary>Tells whether some letters are nothing but prefixes, as "unver" is.</summary>
    public bool ArePrefixes(ReadOnlySpan<char> letters)
    {
        foreach (var prefix in allPrefixes)
        {
            if (
                letters.StartsWith(prefix) && (letters.Length == prefix.Length || ArePrefixes(letters[prefix.Length..]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether some letters are nothing but suffixes and an ending, as "lichkeiten" is.</summary>
    public bool AreSuffixes(ReadOnlySpan<char> letters)
    {
        if (Contains(allEndings, letters))
        {
            return true;
        }

        foreach (var suffix in allSuffixes)
        {
            if (
                letters.StartsWith(suffix) && (letters.Length == suffix.Length || AreSuffixes(letters[suffix.Length..]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether a position in a form lies inside a word that is no compound.</summary>
    public bool CutsSimpleWord(string form, int position)
    {
        foreach (var word in allSimpleWords)
        {
            var earliestStart = Math.Max(0, position - word.Length + 1);
            var latestEnd = Math.Min(form.Length, position + word.Length - 1);
            if (form.AsSpan(earliestStart..latestEnd).IndexOf(word) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether a position in a form lies inside the prefix that it starts with.</summary>
    public bool CutsPrefix(string form, int position) =>
        allPrefixes.Any(prefix => prefix.Length > position && form.StartsWith(prefix, StringComparison.Ordinal));

    private static bool Contains(FrozenSet<string> set, ReadOnlySpan<char> letters) =>
        set.GetAlternateLookup<ReadOnlySpan<char>>().Contains(letters);

    private static IEnumerable<string> Inflect(string suffixes, string endings)
    {
        foreach (var suffix in WordTable.Split(suffixes))
        {
            yield return suffix;
            foreach (var ending in WordTable.Split(endings))
            {
                yield return suffix + ending;
            }
        }
    }
}
