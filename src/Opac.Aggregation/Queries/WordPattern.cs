using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Decides which word forms one searched word accepts in one language. Not thread-safe.</summary>
internal sealed class WordPattern
{
    // A stemmer may rewrite the end of what it keeps: "library" has the stem "librari", but does not start with it.
    private const int MaxRewrittenLetters = 2;

    private readonly string[] forms;
    private readonly string[] stems = [];
    private readonly Stemmer? stemmer;

    public WordPattern(SearchWord word, string language)
    {
        Kind = word.Kind;
        forms = WordRules.GetForms(word.Text);
        if (Kind == WordKind.Stem)
        {
            stemmer = new Stemmer(language);
            stems = [.. forms.Select(stemmer.Stem).Distinct()];
        }

        Beginnings = Kind switch
        {
            WordKind.Exact => forms,
            WordKind.Prefix => DropRedundantBeginnings(forms),
            _ => DropRedundantBeginnings([.. stems.Select(TrimRewrittenLetters).Union(forms)]),
        };
    }

    public WordKind Kind { get; }

    /// <summary>Every accepted form starts with one of these. For an exact word, they are the accepted forms.</summary>
    public IReadOnlyList<string> Beginnings { get; }

    public bool Accepts(string form)
    {
        if (Kind == WordKind.Exact)
        {
            return forms.Contains(form);
        }

        if (!Beginnings.Any(beginning => form.StartsWith(beginning, StringComparison.Ordinal)))
        {
            return false;
        }

        return stemmer is null || stems.Contains(stemmer.Stem(form));
    }

    /// <summary>
    /// Returns false if an ASCII text certainly has no accepted word. This rules out most text before the forms of its
    /// words are made.
    /// </summary>
    public bool MayOccurIn(ReadOnlySpan<char> asciiText)
    {
        for (var index = 0; index < Beginnings.Count; index++)
        {
            if (asciiText.Contains(Beginnings[index], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private static string TrimRewrittenLetters(string stem)
    {
        var length = Math.Max(1, stem.Length - MaxRewrittenLetters);
        var wouldSplitPair = char.IsHighSurrogate(stem[length - 1]);
        return wouldSplitPair ? stem[..(length + 1)] : stem[..length];
    }

    // A beginning that starts with a shorter one accepts nothing that the shorter one does not.
    private static string[] DropRedundantBeginnings(string[] beginnings) =>
        [.. beginnings.Where(beginning => !ExtendsAnother(beginning, beginnings))];

    private static bool ExtendsAnother(string beginning, string[] beginnings) =>
        beginnings.Any(other => other != beginning && beginning.StartsWith(other, StringComparison.Ordinal));
}
