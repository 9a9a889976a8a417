namespace Opac.Aggregation.Text.Morphology;

/// <summary>The article, with what is attached to it, and the sound plurals of Arabic.</summary>
internal static class ArabicGrammar
{
    // A single attached letter is not listed, because it cannot be told from the first letter of a root.
    private const string Articles = "- ال وال بال لل";

    private const string StartsWithArticle = "^(ال|وال|بال|لل).*";

    // A root that ends like this already has an ending.
    private const string Inflected = "...(ه|ات|ون|ين)";

    public static Grammar Rules { get; } = new(Paradigms());

    // In a form, teh marbuta is heh.
    private static Paradigm[] Paradigms() =>
        [
            new("-", notAfter: StartsWithArticle, prefixes: Articles),
            new("ه ات", notAfter: StartsWithArticle, prefixes: Articles),
            new("- ون ين ات", notAfter: $"{StartsWithArticle}|{Inflected}", minRoot: 4, prefixes: Articles),
        ];
}
