using System.Text.Json.Serialization;

namespace Opac.Aggregation.Thesaurus;

/// <summary>One name of a concept.</summary>
/// <param name="Tag">A language tag, which is empty for a label that holds in every language.</param>
internal sealed record Label(string Tag, string Text, LabelKind Kind = LabelKind.Preferred)
{
    /// <summary>The language that the tag counts as, in ISO 639-2.</summary>
    [JsonIgnore]
    public string Language => LanguageTags.LanguageOf(Tag);

    public bool IsIn(string language) => Tag == "" || Language == language;
}
