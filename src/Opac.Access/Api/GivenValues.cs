using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>
/// The values that a request gives for one record, and the elements that it names, even without a value.
/// </summary>
/// <param name="present">The values that the record has.</param>
internal sealed class GivenValues(ElementSet elements, IReadOnlyList<Field> present)
{
    private readonly HashSet<Element> presentElements = [.. present.Select(value => value.Element)];
    private readonly HashSet<Element> namedElements = [];

    public IReadOnlyList<Field> Present => present;

    public List<Field> Fields { get; } = [];

    public string? FirstIdentifier => Fields.Find(value => value.Element == Element.Identifier).Text;

    /// <summary>Notes that the request names an element, and returns it.</summary>
    /// <exception cref="InvalidValueException">There is no such element.</exception>
    public Element Name(string name)
    {
        // A record may still have an element that the configuration has stopped declaring.
        var asTyped = Element.FromName(name);
        var element = presentElements.Contains(asTyped) ? asTyped : elements.Find(name);
        if (element is null)
        {
            var message = LocalizableText.Of("There is no element '{0}'.", CleanText.Excerpt(name));
            throw new InvalidValueException(asTyped, message);
        }

        namedElements.Add(element);
        return element;
    }

    /// <summary>
    /// Returns the given values, with the record's own in the elements that the request does not name.
    /// </summary>
    public List<Field> LayOverPresent() =>
        [.. present.Where(value => !namedElements.Contains(value.Element)), .. Fields];
}
