using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>A term that the thesaurus added to a query.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class AddedTerm
{
    public string? Typed { get; set; }

    public string? Text { get; set; }

    public string? Language { get; set; }

    /// <summary>Why the term was added: translate, synonyms, narrower, broader or related.</summary>
    public string? Reason { get; set; }

    public string? Concept { get; set; }
}
