using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Words;

/// <summary>
/// The regular forms of nouns. Stems alone would join "universe" and "university", so two words count as forms of one
/// only if they also differ by no more than a grammatical ending. Thread-safe.
/// </summary>
internal static partial class Inflection
{
    private static readonly Dictionary<string, string[]> Endings = new Dictionary<string, string>
    {
        ["eng"] = "s es y ies",
        ["ger"] = "e en er es em n s ern nen",
        ["fre"] = "s x e es l le les ux ne nes",
        ["ita"] = "a e i o he hi",
        ["spa"] = "s es a o as os",
        ["por"] = "s es a o as os",
        ["dut"] = "e en n s",
        ["swe"] = "a e n r s t ar er or en et an na arna erna orna",
        ["nor"] = "a e n r s t er en et ene ne",
        ["dan"] = "e n r s t er en et ene erne ne",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(' '));

    // For each language, the first line whose pattern fits a word gives the endings that may stand for the match.
    private static readonly Dictionary<string, (Regex Pattern, string[] Others)[]> Rules = new Dictionary<string, string>
    {
        ["eng"] = "^(?:news|goods|arms|customs|means|series|species)$|(?:ics|is|ing)$> ; (?<=...)ies$>y ; (?<=[^aeiou])y$>ies ; (?<=ss|x|ch|sh)es$>- ; (?<=ss|us|x|ch|sh)$>es ; s$>- ; $>s",
        ["ger"] = "(?<=ung|heit|keit|schaft|ion|tät)en$>- ; (?<=ung|heit|keit|schaft|ion|tät)$>en ; (?<=....)en$>e - ; (?<=e|er|el)$>n s ; (?:en|s)$> ; (?<=[aiouy])$>s ; $>e en er s",
        ["fre"] = "(?<=eau|eu)x$>- ; (?<=eau|eu)$>x ; aux$>al ; al$>aux ; (?:[aiouyèpd]s|ours|ens|[xz])$> ; s$>- ; $>s",
        ["ita"] = "o$>i ; a$>e ; e$>i a ; i$>o e",
        ["spa"] = "(?<=[lnrd])es$>- ; (?<=[aeo])s$>- ; (?<=[aeo])$>s ; (?<=[lnrd])$>es",
        ["por"] = "(?<=[aeo])s$>- ; (?<=[aeo])$>s",
        ["dut"] = "(?<=ing)en$>- ; en$> ; (?<=e|el|er)$>n s ; $>en s",
        ["swe"] = "a$>an or ; (?<=...)[aeo]r$>- ; e$>n r ; $>en et er ar",
        ["nor"] = "e$>en er ; (?<=...)er$>- ; $>en et er",
        ["dan"] = "e$>en er ; (?<=...)er$>- ; $>en et er",
    }.ToDictionary(entry => entry.Key, entry => entry.Value.Split(" ; ").Select(rule => rule.Split('>')).Select(rule => (
        new Regex(rule[0], RegexOptions.IgnoreCase | RegexOptions.CultureInvariant),
        rule[1].Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ending => ending.TrimStart('-')).ToArray())).ToArray());

    [ThreadStatic]
    private static Dictionary<string, Stemmer>? stemmers;

    /// <summary>Those whose words are recognised in other forms.</summary>
    public static IReadOnlyCollection<string> Languages => Endings.Keys;

    /// <param name="plain">A word's plain form.</param>
    public static string Stem(string plain, string language) => !Endings.ContainsKey(language) ? plain
        : ((stemmers ??= []).GetValueOrDefault(language) ?? (stemmers[language] = new Stemmer(language))).Stem(plain);

    /// <summary>Of two plain forms.</summary>
    public static bool AreFormsOfOne(string one, string other, string language)
    {
        var common = one.AsSpan().CommonPrefixLength(other);
        bool IsEnding(string word, int at) => at == word.Length || Endings[language].Contains(word[at..]);
        return one == other || (Endings.ContainsKey(language)
            && Enumerable.Range(3, Math.Max(0, common - 2)).Any(at => IsEnding(one, at) && IsEnding(other, at)) && Stem(one, language) == Stem(other, language));
    }

    /// <summary>A term in its other number, as far as rules can tell. Some results are no words, and simply find nothing.</summary>
    public static IEnumerable<string[]> OtherForms(string[] words, string language)
    {
        // Abbreviations and short words too easily become other words.
        string[] Of(string word) => word.Length < 3 || !Letters().IsMatch(word) || !Rules.TryGetValue(language, out var rules) ? []
            : Array.Find(rules, rule => rule.Pattern.IsMatch(word)) is ({ } pattern, var others) ? [.. others.Select(ending => pattern.Replace(word, ending, 1))] : [];

        return (words, language) switch
        {
            ([_], _) or (_, "eng") => Of(words[^1]).Select(last => (string[])[.. words[..^1], last]),
            // An adjective agrees with its noun; what follows a preposition stays.
            ([var noun, var adjective], "fre" or "spa" or "por") => Of(noun).Select(first => new[] { first, Of(adjective).FirstOrDefault(adjective) }),
            ([var noun, { Length: <= 3 }, ..], "fre" or "spa" or "por") => Of(noun).Select(first => (string[])[first, .. words[1..]]),
            _ => [],
        };
    }

    [GeneratedRegex(@"^\p{L}\p{Ll}+\z")]
    private static partial Regex Letters();
}
