using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>
/// A set of endings that some roots take. Whether a paradigm applies depends on the root alone, so each of its forms
/// leads to all the others. Thread-safe.
/// </summary>
/// <param name="endings">The endings, likeliest first, with spaces between them. A hyphen is the bare root.</param>
/// <param name="after">A regular expression for how the root ends. White space in it is ignored.</param>
/// <param name="notAfter">A regular expression for how the root must not end.</param>
/// <param name="minRoot">The fewest letters that the root may have.</param>
/// <param name="prefixes">What may be attached in front of each form, written like the endings.</param>
internal sealed class Paradigm(
    string endings,
    string? after = null,
    string? notAfter = null,
    int minRoot = 3,
    string prefixes = "-"
)
{
    // Paradigms that differ only in a doubled letter have the same conditions.
    private static readonly ConcurrentDictionary<string, Regex> RegexByCondition = new();

    private readonly string[] allEndings = ParseAffixes(endings);
    private readonly string[] allPrefixes = ParseAffixes(prefixes);
    private readonly Regex? requiredEnd = ParseCondition(after);
    private readonly Regex? forbiddenEnd = ParseCondition(notAfter);

    /// <summary>Adds the forms of each root from which this paradigm can make a form, unless they are there.</summary>
    public void AddInflections(string form, List<string> inflections)
    {
        foreach (var prefix in allPrefixes)
        {
            if (!form.StartsWith(prefix, StringComparison.Ordinal))
            {
                continue;
            }

            var rest = form.AsSpan(prefix.Length);
            foreach (var ending in allEndings)
            {
                if (rest.EndsWith(ending) && AppliesTo(rest[..^ending.Length]))
                {
                    AddFormsOf(rest[..^ending.Length], inflections);
                }
            }
        }
    }

    private bool AppliesTo(ReadOnlySpan<char> root) =>
        root.Length >= minRoot && requiredEnd?.IsMatch(root) != false && forbiddenEnd?.IsMatch(root) != true;

    private void AddFormsOf(ReadOnlySpan<char> root, List<string> inflections)
    {
        foreach (var prefix in allPrefixes)
        {
            foreach (var ending in allEndings)
            {
                var inflection = string.Concat(prefix, root, ending);
                if (!inflections.Contains(inflection))
                {
                    inflections.Add(inflection);
                }
            }
        }
    }

    private static string[] ParseAffixes(string affixes) =>
        [.. WordTable.Split(affixes).Select(affix => affix.TrimStart('-'))];

    private static Regex? ParseCondition(string? condition)
    {
        if (condition is null)
        {
            return null;
        }

        // Read from the right, most roots are settled by their last letter.
        const RegexOptions Options =
            RegexOptions.RightToLeft | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;
        return RegexByCondition.GetOrAdd(condition, pattern => new Regex($@"({pattern})\z", Options));
    }
}
