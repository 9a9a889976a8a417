namespace Opac.Aggregation.Text.Morphology;

/// <summary>The common cases of Finnish nouns and adjectives whose stems change little.</summary>
internal static class FinnishGrammar
{
    // A root that ends like this already has a case ending.
    private const string Inflected = "..[aeiouy](ss|st|ll|lt)a?";

    public static Grammar Rules { get; } = new(Paradigms());

    private static Paradigm[] Paradigms() =>
        [
            new("nen set sen sta sia sten sessa sesta seen sella sissa sista"),
            new("s kset ksen sta ksia sten ksessa ksesta kseen ksissa", after: "[uyo]"),
            new("- t n a ssa sta lla lta lle ksi ja jen issa ista", after: "[ouy]"),
            new("a at an aa assa asta aan alla alta alle ia ien oja ojen", notAfter: Inflected),
            new("i it in ia issa ista iin illa ilta ille eja ien eissa"),
            new("e eet een etta eessa eesta eella eita eiden eissa"),
            // The last consonants of a root weaken before most endings.
            .. "aiouy".SelectMany(Gradations),
        ];

    private static IEnumerable<Paradigm> Gradations(char vowel)
    {
        yield return Weaken("kk", "k");
        yield return Weaken("pp", "p");
        yield return Weaken("tt", "t");
        yield return Weaken("nk", "ng");
        yield return Weaken("nt", "nn");
        yield return Weaken("t", "d");

        Paradigm Weaken(string strong, string weak)
        {
            var stem = weak + vowel;
            var endings = $"{strong}{vowel} {stem}t {stem}n {stem}ssa {stem}sta {stem}lla";
            return new(endings, after: "[aeiouyhlr]", minRoot: 2);
        }
    }
}
