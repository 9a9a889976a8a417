using Opac.Aggregation.Text;

namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// Every way to write one form of a word, spelled out character by character so that no collation has a say.
/// It is a series of stretches, each with its alternatives, each of those a series of character sets: "ss" is [sS][sS] or [ß].
/// </summary>
/// <param name="IsOpen">Whether the word may go on.</param>
/// <param name="IsWhole">False when only the form's start is spelled, so that a match proves nothing.</param>
internal sealed record Spelling(List<List<string[]>> Stretches, bool IsOpen, bool IsWhole)
{
    /// <summary>As ranges: accents and the soft hyphen, which words ignore.</summary>
    public const string Marks = "\u00AD\u00AD\u0300\u036F\u0591\u05C7\u064B\u065F\u0670\u0670\u1AB0\u1AFF\u1DC0\u1DFF\uFE00\uFE0F\uFE20\uFE2F";

    /// <summary>As ranges: characters that certainly belong to a word.</summary>
    public const string WordCharacters = "09AZaz\u00C0\u00D6\u00D8\u00F6\u00F8\u024F";

    /// <summary>As ranges: characters that certainly end a word.</summary>
    public const string Separators = "\u0001/:@[`{\u007F\u00A0\u00A9\u00AB\u00AC\u00AE\u00B4\u00B6\u00B9\u00BB\u00BF\u2000\u206F";

    private const int LongestForm = 24, MostAlternatives = 16, LongestFold = 4;

    // Han characters are their own forms.
    private static readonly Lazy<ILookup<string, char>> CharactersByForm = new(() =>
        (from code in Enumerable.Range('0', 0x3400 - '0').Concat(Enumerable.Range(0xA000, 0xD800 - 0xA000)).Concat(Enumerable.Range(0xF900, 0xFFF0 - 0xF900))
         let text = CleanText.ReplaceHarmfulCharacters(((char)code).ToString())
         where char.IsLetterOrDigit(text[0])
         from form in WordRules.GetForms(text)
         select (form, (char)code)).ToLookup(pair => pair.form, pair => pair.Item2));

    private static readonly Lazy<string[]> LongForms = new(() => [.. CharactersByForm.Value.Select(same => same.Key).Where(form => form.Length > 1)]);

    /// <param name="forProof">Leaves out umlauts where a word could have so many that only two of its spellings count.</param>
    public static Spelling Of(string form, bool isOpen, bool forProof)
    {
        var length = form.Index().TakeWhile(letter => letter.Index < LongestForm && !char.IsSurrogate(letter.Item)).Count();
        var (isWhole, start) = (length == form.Length, 0);
        (form, isOpen) = (form[..length], isOpen || !isWhole);
        var withUmlauts = !forProof || form.Count(letter => letter is 'a' or 'o' or 'u') <= 3;
        var steps = Enumerable.Range(0, form.Length).Select(at => StepsFrom(form, at, isOpen, withUmlauts)).ToList();
        var stretches = new List<List<string[]>>();
        while (start < form.Length)
        {
            var end = start + 1;
            for (var at = start; at < end; at++)
            {
                end = Math.Max(end, steps[at].Max(step => step.End));
            }

            if (Paths(steps, start, end).Take(MostAlternatives + 1).ToList() is not { Count: <= MostAlternatives } alternatives)
            {
                return new Spelling(stretches, IsOpen: true, IsWhole: false);
            }

            stretches.Add(alternatives);
            start = end;
        }

        return new Spelling(stretches, isOpen, isWhole);
    }

    private static List<(int End, string Characters)> StepsFrom(string form, int at, bool isOpen, bool withUmlauts)
    {
        var steps = new List<(int, string)>();
        for (var end = at + 1; end <= Math.Min(form.Length, at + LongestFold); end++)
        {
            var part = form[at..end];
            var forms = isOpen && end == form.Length ? LongForms.Value.Where(longer => longer.StartsWith(part, StringComparison.Ordinal)).Append(part) : [part];
            var characters = forms.SelectMany(one => CharactersByForm.Value[one]).Concat(part.Length == 1 ? part : "")
                .Where(character => withUmlauts || WordRules.GetForms([character]).Length == 1);
            if (string.Concat(characters.Distinct().Order()) is { Length: > 0 } set)
            {
                steps.Add((end, set));
            }
        }

        return steps;
    }

    private static IEnumerable<string[]> Paths(List<List<(int End, string Characters)>> steps, int from, int to) =>
        from == to ? [[]] : steps[from].SelectMany(step => Paths(steps, step.End, to).Select(rest => (string[])[step.Characters, .. rest]));
}
