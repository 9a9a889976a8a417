using System.Text.Json.Serialization;

namespace Opac.Aggregation.Thesaurus;

/// <param name="Tag">A language tag; empty for a label that holds in every language.</param>
internal sealed record Label(string Tag, string Text, LabelKind Kind = LabelKind.Preferred)
{
    [JsonIgnore]
    public string Language => LanguageTags.FamilyOf(Tag);

    public bool IsIn(string language) => Tag == "" || Language == language;
}
