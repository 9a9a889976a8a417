using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A request to look up concepts in the thesaurus.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptLookup
{
    /// <summary>What to look for: a concept's id, a label, or the start of a label.</summary>
    public string? Text { get; set; }

    /// <summary>The language of the text.</summary>
    public string? Lang { get; set; }
}
