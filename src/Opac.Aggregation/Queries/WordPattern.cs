using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>The word forms that one searched word accepts in one language. Not thread-safe.</summary>
internal sealed class WordPattern
{
    // A stemmer may rewrite the end of what it keeps, as in "libraries" to "librari", which "library" shares.
    private const int RewrittenLetters = 2;

    private readonly string[] wanted;
    private readonly Stemmer? stemmer;

    public WordPattern(SearchWord word, string language)
    {
        Kind = word.Kind;
        wanted = WordRules.Forms(word.Text);
        Beginnings = wanted;
        if (Kind == WordKind.Stem)
        {
            stemmer = new Stemmer(language);
            wanted = [.. wanted.Select(stemmer.Stem).Distinct()];
            Beginnings = [.. wanted.Select(Beginning).Concat(Beginnings).Distinct()];
        }

        if (Kind != WordKind.Exact)
        {
            var all = Beginnings;
            Beginnings = [.. all.Where(one => !all.Any(other => other != one && one.StartsWith(other, StringComparison.Ordinal)))];
        }
    }

    public WordKind Kind { get; }

    /// <summary>Every accepted form starts with one of these. For an exact word, they are the accepted forms.</summary>
    public IReadOnlyList<string> Beginnings { get; }

    public bool Accepts(string form) => Kind switch
    {
        WordKind.Exact => wanted.Contains(form),
        _ => Beginnings.Any(beginning => form.StartsWith(beginning, StringComparison.Ordinal)) && (stemmer is null || wanted.Contains(stemmer.Stem(form))),
    };

    /// <summary>A quick test that rules out most ASCII text before the forms of its words are made.</summary>
    public bool MayOccurIn(ReadOnlySpan<char> ascii)
    {
        for (var index = 0; index < Beginnings.Count; index++)
        {
            if (ascii.Contains(Beginnings[index], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static string Beginning(string stem)
    {
        var length = Math.Max(1, stem.Length - RewrittenLetters);
        return stem[..(char.IsHighSurrogate(stem[length - 1]) ? length + 1 : length)];
    }
}
