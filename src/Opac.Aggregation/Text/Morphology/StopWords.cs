using System.Collections.Frozen;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>
/// The words of each language that say little about a subject. Languages are ISO 639-2 codes, and forms are by the
/// <see cref="WordRules"/>. Thread-safe.
/// </summary>
internal static class StopWords
{
    private static readonly FrozenDictionary<string, FrozenSet<string>> Conjunctions = IndexByLanguage(
        new()
        {
            ["ger"] = "und",
            ["fre lat"] = "et",
            ["dut afr"] = "en",
            ["ita"] = "e ed",
            ["spa"] = "y e",
            ["por glg"] = "e",
            ["cat pol hrv"] = "i",
            ["swe"] = "och",
            ["nor nob nno dan ice fao"] = "og",
            ["fin est"] = "ja",
            ["rus bul"] = "и",
            ["cze slo"] = "a",
            ["hun"] = "es",
            ["rum"] = "si",
            ["tur"] = "ve",
            ["gre"] = "και",
            ["gle"] = "agus",
            ["ara per"] = "و",
        }
    );

    private static readonly FrozenDictionary<string, FrozenSet<string>> Articles = IndexByLanguage(
        new()
        {
            ["eng"] = "the a an",
            ["ger"] = "der die das des dem den ein eine einer eines einem einen",
            ["fre"] = "le la les l un une",
            ["dut"] = "de het een t",
            ["ita"] = "il lo la i gli le l un uno una",
            ["spa"] = "el la lo los las un una unos unas",
            ["por"] = "o a os as um uma uns umas",
            ["cat"] = "el la els les l un una",
            ["swe"] = "en ett den det de",
            ["nor nob nno"] = "en ei et ein eit den det de dei",
            ["dan"] = "en et den det de",
            ["hun"] = "a az egy",
            ["gre"] = "ο η το οι τα ενασ μια ενα",
        }
    );

    private static readonly FrozenDictionary<string, FrozenSet<string>> ElidedWords = IndexByLanguage(
        new()
        {
            ["fre"] = "l d j m n s t c qu jusqu lorsqu puisqu quoiqu",
            ["ita"] = "l d c m s t v un all dall dell nell sull coll quell quest agl dagl degl negl sugl dov com anch",
            ["cat"] = "l d m n s t",
        }
    );

    /// <summary>Tells whether a form is an article, a pronoun, a question word or the like.</summary>
    public static bool Contains(string form, string language) => StopLists.Of(language).Contains(form);

    /// <summary>Tells whether a form is what "&amp;" stands for. English "and" counts in every language.</summary>
    public static bool IsAnd(string form, string language) => form == "and" || IsIn(Conjunctions, form, language);

    /// <summary>Tells whether a form is a definite or indefinite article that may start a title.</summary>
    public static bool IsArticle(string form, string language) => IsIn(Articles, form, language);

    /// <summary>Tells whether a form is a word that has lost its vowel before an apostrophe, as in "l'eau".</summary>
    public static bool IsElided(string form, string language) => IsIn(ElidedWords, form, language);

    private static bool IsIn(FrozenDictionary<string, FrozenSet<string>> table, string form, string language) =>
        table.TryGetValue(language, out var forms) && forms.Contains(form);

    private static FrozenDictionary<string, FrozenSet<string>> IndexByLanguage(Dictionary<string, string> rows)
    {
        var table = new Dictionary<string, FrozenSet<string>>();
        foreach (var (languages, forms) in rows)
        {
            foreach (var language in WordTable.Split(languages))
            {
                table[language] = WordTable.ToSet(forms);
            }
        }

        return table.ToFrozenDictionary();
    }
}
