using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.History;

/// <summary>A value that a cataloguer gave cannot be stored.</summary>
internal sealed class InvalidValueException(Element element, LocalizableText message) : RequestException(message)
{
    /// <summary>The element that has the value.</summary>
    public Element Element => element;
}
