using Opac.Aggregation.Text;

namespace Opac.Import.Vocabularies;

/// <summary>
/// The ids that concepts have in a vocabulary's file. A relative id means something only within that file, as a blank
/// node does in RDF, and becomes a URI once the vocabulary's name is known.
/// </summary>
internal static class ConceptIds
{
    private const string RelativePrefix = "_:";
    private const int MaxShownLength = 120;

    public static string MakeRelative(string? name) => RelativePrefix + name;

    public static bool IsRelative(string id) => id.StartsWith(RelativePrefix, StringComparison.Ordinal);

    /// <summary>Turns a relative id into a URI within its vocabulary, and returns any other id as it is.</summary>
    public static string Resolve(string id, string vocabulary) =>
        IsRelative(id) ? $"urn:opac:{vocabulary}:{id[RelativePrefix.Length..]}" : id;

    /// <summary>Shortens an id for a message.</summary>
    public static string Abbreviate(string id) => CleanText.Excerpt(id, MaxShownLength);
}
