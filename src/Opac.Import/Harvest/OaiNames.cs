using System.Text.RegularExpressions;

namespace Opac.Import.Harvest;

/// <summary>
/// The HTTP headers and identifiers on which one Opac's OAI-PMH provider and another's harvester agree.
/// </summary>
internal static partial class OaiNames
{
    /// <summary>Says that the provider is an Opac.</summary>
    public const string NodeHeader = "Opac-Node";

    /// <summary>
    /// In a response, says where the provider's change logs stand. Sent back in a request, it asks whether the logs
    /// have passed through that position.
    /// </summary>
    public const string MarkHeader = "Opac-Mark";

    /// <summary>
    /// Says that the change logs have not passed through the request's mark, as after a restore. Dates then cannot tell
    /// which records are gone.
    /// </summary>
    public const string RewoundHeader = "Opac-Rewound";

    public static string FormatIdentifier(string repository, string set, string identifier) =>
        $"oai:{repository}:{set}/{Uri.EscapeDataString(identifier)}";

    /// <summary>Takes an identifier apart. The repository's name is ignored, as it may change.</summary>
    /// <returns>Null if the text is not an identifier of an Opac.</returns>
    public static OaiIdentifier? ParseIdentifier(string text)
    {
        var match = IdentifierPattern().Match(text);
        if (!match.Success)
        {
            return null;
        }

        return new OaiIdentifier(match.Groups["set"].Value, Uri.UnescapeDataString(match.Groups["identifier"].Value));
    }

    [GeneratedRegex(@"^oai:[^:]+:(?<set>[A-Za-z0-9._-]+)/(?<identifier>[A-Za-z0-9._~%-]+)\z")]
    private static partial Regex IdentifierPattern();
}
