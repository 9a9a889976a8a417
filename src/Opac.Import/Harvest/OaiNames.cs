using System.Text.RegularExpressions;

namespace Opac.Import.Harvest;

/// <summary>What an Opac's OAI-PMH provider and another's harvester agree on.</summary>
internal static partial class OaiNames
{
    /// <summary>Says that the provider is an Opac.</summary>
    public const string NodeHeader = "Opac-Node";

    /// <summary>In an answer, where the change logs stand. Sent back, it asks whether they have passed there.</summary>
    public const string MarkHeader = "Opac-Mark";

    /// <summary>Says that they have not, as after a restore, so that dates cannot tell what is gone.</summary>
    public const string RewoundHeader = "Opac-Rewound";

    public static string IdentifierOf(string repository, string set, string identifier) => $"oai:{repository}:{set}/{Uri.EscapeDataString(identifier)}";

    /// <summary>Null for what is no identifier of an Opac. The repository's name does not count, as it may change.</summary>
    public static (string Set, string Identifier)? Parse(string text) =>
        Identifier().Match(text) is { Success: true, Groups: var parts } ? (parts["set"].Value, Uri.UnescapeDataString(parts["identifier"].Value)) : null;

    [GeneratedRegex(@"^oai:[^:]+:(?<set>[A-Za-z0-9._-]+)/(?<identifier>[A-Za-z0-9._~%-]+)\z")]
    private static partial Regex Identifier();
}
