using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class ConceptLookup
{
    /// <summary>A concept's id, a label, or a label's start.</summary>
    public string? Text { get; set; }

    /// <summary>The language of the text.</summary>
    public string? Lang { get; set; }
}
