using System.Xml.Serialization;

namespace Opac.Targets.Contract;

/// <summary>How a leaf of a query tree compares its field with its value.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public enum NodeRelation
{
    /// <summary>The field has all of the words.</summary>
    All,
    Any,
    Phrase,

    /// <summary>The field has the phrase, whose last word is a prefix.</summary>
    Prefix,

    /// <summary>The field has all of the words, which are compared by their stems.</summary>
    Stem,
    Near,
    OrderedNear,

    /// <summary>The field has a value. Without a field, every record matches.</summary>
    Present,

    /// <summary>The value is in the query language, and the field applies wherever it names none.</summary>
    Expression,
}
