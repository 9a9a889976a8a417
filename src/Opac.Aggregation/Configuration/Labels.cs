using System.Xml.Linq;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Configuration;

/// <summary>A name in several languages, from the <c>&lt;name xml:lang&gt;</c> children of an element.</summary>
internal sealed class Labels(IReadOnlyList<(string? Language, string Text)> names, string fallback)
{
    /// <summary>Each with its language tag, where it has one.</summary>
    public IReadOnlyList<(string? Language, string Text)> All => names;

    public static Labels Read(ConfigNode? parent, string fallback) =>
        new([.. parent?.All("name").Select(name => (name[XNamespace.Xml + "lang"], name.Text)) ?? []], fallback);

    /// <summary>The name in that language, or else the first one.</summary>
    public string In(string language) =>
        names.FirstOrDefault(name => name.Language is not null && Languages.Code(name.Language) == language).Text ?? (names is [var first, ..] ? first.Text : fallback);
}
