using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads a target file's <c>&lt;capabilities&gt;</c>.</summary>
internal static class CapabilitiesReader
{
    /// <summary>Overrides the defaults with what <c>&lt;capabilities&gt;</c> says of the archive's answers.</summary>
    public static Capabilities WithDeclared(this Capabilities defaults, ConfigNode? node) =>
        defaults with
        {
            WordSupport = ReadSupport(node, "words") ?? defaults.WordSupport,
            PhraseSupport = ReadSupport(node, "phrases") ?? defaults.PhraseSupport,
            ReturnsWholeRecords = node?["returns"] is { } returns ? returns == "all" : defaults.ReturnsWholeRecords,
        };

    public static Support? ReadSupport(ConfigNode? node, string attribute) =>
        node?[attribute] is { } text ? Enum.Parse<Support>(text, ignoreCase: true) : null;
}
