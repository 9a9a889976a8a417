using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries;

/// <summary>Decides which word forms one searched word accepts in one language. Not thread-safe.</summary>
internal sealed class WordPattern
{
    // A stemmer may rewrite the end of what it keeps: "library" has the stem "librari", but does not start with it.
    private const int MaxRewrittenLetters = 2;

    private readonly string language;
    private readonly Lexicon lexicon;
    private readonly string[] stems = [];
    private readonly Stemmer? stemmer;

    // Every accepted form holds one of these.
    private readonly IReadOnlyList<string> fragments;

    public WordPattern(SearchWord word, string language)
    {
        this.language = language;
        lexicon = word.Lexicon;
        Kind = word.Kind;
        TypedForms = Kind == WordKind.Pattern ? Wildcards.Fold(word.Text) : WordRules.GetForms(word.Text);
        if (Kind == WordKind.Stem)
        {
            stemmer = new Stemmer(language);
            stems = [.. TypedForms.Select(stemmer.Stem).Distinct()];
        }

        WholeForms = ListWholeForms();
        CompoundParts = Kind == WordKind.Forms ? ListCompoundParts() : [];
        Beginnings = ListBeginnings();
        fragments = Kind == WordKind.Pattern ? [.. TypedForms.Select(Wildcards.LongestLiteralOf)] : Beginnings;
    }

    public WordKind Kind { get; }

    /// <summary>The forms of the word as it was typed. Those of a pattern hold its wildcards.</summary>
    public IReadOnlyList<string> TypedForms { get; }

    /// <summary>
    /// The accepted forms that can be listed, with the typed ones first: those of an exact word, or the inflections for
    /// <see cref="WordKind.Forms"/>. Other kinds have none.
    /// </summary>
    public IReadOnlyList<string> WholeForms { get; }

    /// <summary>Those of the <see cref="WholeForms"/> that also count as a part of a compound.</summary>
    public IReadOnlyList<string> CompoundParts { get; }

    /// <summary>
    /// Every accepted form but a compound starts with one of these. They are the <see cref="WholeForms"/> where there
    /// are any. That of a pattern which starts with a wildcard is empty.
    /// </summary>
    public IReadOnlyList<string> Beginnings { get; }

    /// <summary>Every accepted compound holds one of these, which are fewer than its possible parts.</summary>
    public IEnumerable<string> CompoundRoots => DropRedundantBeginnings([.. CompoundParts]);

    /// <summary>Tells whether a form of one word of a record is accepted.</summary>
    public bool Accepts(string form) =>
        Kind switch
        {
            WordKind.Exact => WholeForms.Contains(form),
            WordKind.Forms => WholeForms.Contains(form) || IsCompound(form),
            WordKind.Prefix => StartsWithBeginning(form),
            WordKind.Stem => StartsWithBeginning(form) && stems.Contains(stemmer!.Stem(form)),
            _ => TypedForms.Any(pattern => Wildcards.Fits(form, pattern)),
        };

    /// <summary>Tells whether a closed spelling of some words of a record is accepted.</summary>
    public bool Accepts(ClosedSpelling spelling) => Kind == WordKind.Forms && WholeForms.Contains(spelling.Form);

    /// <summary>Tells whether a form is a compound of which the searched word is a part.</summary>
    public bool IsCompound(string form)
    {
        // An index looks for compounds in its vocabulary.
        if (CompoundParts.Count == 0 || !Vocabulary.CanHold(form))
        {
            return false;
        }

        foreach (var part in CompoundParts)
        {
            var start = part.Length < form.Length ? form.IndexOf(part, StringComparison.Ordinal) : -1;
            while (start >= 0)
            {
                if (Compounds.HasPartAt(form, start..(start + part.Length), language, lexicon))
                {
                    return true;
                }

                start = form.IndexOf(part, start + 1, StringComparison.Ordinal);
            }
        }

        return false;
    }

    /// <summary>
    /// Returns false if an ASCII text certainly has no accepted word, closed spellings aside. This rules out most text
    /// before the forms of its words are made.
    /// </summary>
    public bool MayOccurIn(ReadOnlySpan<char> asciiText)
    {
        for (var index = 0; index < fragments.Count; index++)
        {
            if (asciiText.Contains(fragments[index], StringComparison.OrdinalIgnoreCase))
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
        [.. beginnings.Distinct().Where(beginning => !ExtendsAnother(beginning, beginnings))];

    private static bool ExtendsAnother(string beginning, string[] beginnings) =>
        beginnings.Any(other => other != beginning && beginning.StartsWith(other, StringComparison.Ordinal));

    private IReadOnlyList<string> ListWholeForms() =>
        Kind switch
        {
            WordKind.Exact => TypedForms,
            WordKind.Forms => [.. TypedForms.Union(TypedForms.SelectMany(form => Inflections.Of(form, language)))],
            _ => [],
        };

    private string[] ListCompoundParts() =>
        Compounds.MayBePart(TypedForms[0], language)
            ? [.. WholeForms.Where(form => Compounds.MayBePart(form, language))]
            : [];

    private IReadOnlyList<string> ListBeginnings() =>
        Kind switch
        {
            WordKind.Exact or WordKind.Forms => WholeForms,
            WordKind.Prefix => DropRedundantBeginnings([.. TypedForms]),
            WordKind.Stem => DropRedundantBeginnings([.. stems.Select(TrimRewrittenLetters).Union(TypedForms)]),
            _ => DropRedundantBeginnings([.. TypedForms.Select(Wildcards.BeginningOf)]),
        };

    private bool StartsWithBeginning(string form) =>
        Beginnings.Any(beginning => form.StartsWith(beginning, StringComparison.Ordinal));
}
