using System.Text.RegularExpressions;

namespace Opac.Aggregation.Thesaurus.Words;

/// <summary>Turns a singular noun into its possible plurals, and a plural into its singulars. Thread-safe.</summary>
internal static partial class NumberRules
{
    private const int MinWordLength = 3;

    // In each language, the first rule whose pattern fits a word applies. Each of its endings replaces the match in
    // turn, so the ending "" removes the match, and a rule without endings says that the word has no other number.
    private static readonly Dictionary<string, Rule[]> RulesByLanguage = new()
    {
        ["eng"] =
        [
            new("^(?:news|goods|arms|customs|means|series|species)$|(?:ics|is|ing)$", []),
            new("(?<=...)ies$", ["y"]),
            new("(?<=[^aeiou])y$", ["ies"]),
            new("(?<=ss|x|ch|sh)es$", [""]),
            new("(?<=ss|us|x|ch|sh)$", ["es"]),
            new("s$", [""]),
            new("$", ["s"]),
        ],
        ["ger"] =
        [
            new("(?<=ung|heit|keit|schaft|ion|tät)en$", [""]),
            new("(?<=ung|heit|keit|schaft|ion|tät)$", ["en"]),
            new("(?<=....)en$", ["e", ""]),
            new("(?<=e|er|el)$", ["n", "s"]),
            new("(?:en|s)$", []),
            new("(?<=[aiouy])$", ["s"]),
            new("$", ["e", "en", "er", "s"]),
        ],
        ["fre"] =
        [
            new("(?<=eau|eu)x$", [""]),
            new("(?<=eau|eu)$", ["x"]),
            new("aux$", ["al"]),
            new("al$", ["aux"]),
            new("(?:[aiouyèpd]s|ours|ens|[xz])$", []),
            new("s$", [""]),
            new("$", ["s"]),
        ],
        ["ita"] = [new("o$", ["i"]), new("a$", ["e"]), new("e$", ["i", "a"]), new("i$", ["o", "e"])],
        ["spa"] =
        [
            new("(?<=[lnrd])es$", [""]),
            new("(?<=[aeo])s$", [""]),
            new("(?<=[aeo])$", ["s"]),
            new("(?<=[lnrd])$", ["es"]),
        ],
        ["por"] = [new("(?<=[aeo])s$", [""]), new("(?<=[aeo])$", ["s"])],
        ["dut"] = [new("(?<=ing)en$", [""]), new("en$", []), new("(?<=e|el|er)$", ["n", "s"]), new("$", ["en", "s"])],
        ["swe"] =
        [
            new("a$", ["an", "or"]),
            new("(?<=...)[aeo]r$", [""]),
            new("e$", ["n", "r"]),
            new("$", ["en", "et", "er", "ar"]),
        ],
        ["nor"] = [new("e$", ["en", "er"]), new("(?<=...)er$", [""]), new("$", ["en", "et", "er"])],
        ["dan"] = [new("e$", ["en", "er"]), new("(?<=...)er$", [""]), new("$", ["en", "et", "er"])],
    };

    /// <summary>Returns the forms that a word may have in its other number, or none if no rule applies.</summary>
    public static string[] Inflect(string word, string language)
    {
        // Abbreviations and short words too easily become other words.
        if (word.Length < MinWordLength || !OrdinaryWordPattern().IsMatch(word))
        {
            return [];
        }

        if (!RulesByLanguage.TryGetValue(language, out var rules))
        {
            return [];
        }

        return Array.Find(rules, rule => rule.Fits(word))?.Apply(word) ?? [];
    }

    [GeneratedRegex(@"^\p{L}\p{Ll}+\z")]
    private static partial Regex OrdinaryWordPattern();

    private sealed class Rule(string pattern, string[] endings)
    {
        private readonly Regex regex = new(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

        public bool Fits(string word) => regex.IsMatch(word);

        public string[] Apply(string word) => [.. endings.Select(ending => regex.Replace(word, ending, count: 1))];
    }
}
