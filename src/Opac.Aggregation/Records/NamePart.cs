using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records;

/// <summary>One word of a name, or several that hyphens or apostrophes join, as in "O'Neill-Smith".</summary>
/// <param name="Gap">The spaces and punctuation before the part.</param>
/// <param name="Text">The part as it is written.</param>
/// <param name="Words">The plain forms of its words.</param>
/// <param name="Start">How many words of the name come before it.</param>
internal sealed record NamePart(string Gap, string Text, string[] Words, int Start)
{
    public int End => Start + Words.Length;

    public bool IsTitle => Array.TrueForAll(Words, NameWords.IsTitle);

    public bool IsParticle => Words is [var word] && NameWords.IsParticle(word);

    public bool IsInitial => Array.TrueForAll(Words, word => word.Length == 1);

    public bool IsNumber => char.IsDigit(Text[0]);

    /// <summary>Whether it may follow a surname, as "Jr" and the years of a life do.</summary>
    public bool IsSuffix => IsYear || (Words is [var word] && NameWords.IsSuffix(word));

    private bool IsYear => Words[0].Length == "yyyy".Length && Words[0].All(char.IsAsciiDigit);

    public static List<NamePart> Split(string name)
    {
        var parts = new List<NamePart>();
        var scanner = new WordScanner(name);
        var previousEnd = 0;
        for (var index = 0; scanner.MoveNext(); index++)
        {
            var gap = name[previousEnd..scanner.Start];
            var written = scanner.Current.ToString();
            var word = WordRules.GetForms(written)[0];
            if (parts is [.., var last] && gap is "" or "-" or "‐" or "‑" or "'" or "’" or "ʼ")
            {
                parts[^1] = last with { Text = last.Text + gap + written, Words = [.. last.Words, word] };
            }
            else
            {
                parts.Add(new NamePart(gap, written, [word], index));
            }

            previousEnd = scanner.End;
        }

        return parts;
    }
}
