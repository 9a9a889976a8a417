namespace Opac.Aggregation.Text;

/// <summary>A text in several languages, from an element's children such as <c>&lt;name xml:lang&gt;</c>.</summary>
internal sealed class MultilingualText(IReadOnlyList<(string? Language, string Text)> names, string fallback)
{
    /// <summary>Each with its language tag, where it has one.</summary>
    public IReadOnlyList<(string? Language, string Text)> All => names;

    /// <summary>A text that is the same in every language.</summary>
    public static MultilingualText Of(string text) => new([], text);

    /// <summary>The text in that language; or else the one without a language, or the first.</summary>
    public string In(string language) => Best(language).Text;

    /// <inheritdoc cref="In"/>
    public (string? Language, string Text) Best(string language) =>
        Exactly(language) is { } text ? (null, text) : names.OrderBy(name => name.Language is not null).FirstOrDefault((null, fallback));

    /// <summary>Null when there is none in that language.</summary>
    public string? Exactly(string language) => names.FirstOrDefault(name => name.Language is not null && Languages.Code(name.Language) == language).Text;
}
