using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public enum NodeRelation
{
    /// <summary>All of the words.</summary>
    All,
    Any,
    Phrase,

    /// <summary>The phrase, with its last word as a prefix.</summary>
    Prefix,

    /// <summary>All of the words, by their stems.</summary>
    Stem,
    Near,
    OrderedNear,

    /// <summary>The field has a value; without a field, every record.</summary>
    Present,

    /// <summary>The value is in the query language, and the field applies wherever it names none.</summary>
    Expression,
}
