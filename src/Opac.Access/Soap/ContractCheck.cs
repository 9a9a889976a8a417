using System.Globalization;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>
/// Refuses what XmlSerializer would drop in silence, so that a misspelt Target does not search every archive. The
/// order of elements is free.
/// </summary>
internal static class ContractCheck
{
    private const int MaxQuotedNameLength = 100;

    private static readonly XNamespace ContractNamespace = IOpacService.Namespace;
    private static readonly XName NilAttribute = XName.Get("nil", XmlSchema.InstanceNamespace);

    /// <summary>
    /// Checks a call against the contract. It also removes all attributes, and the nil elements, which mean the same
    /// as absent ones.
    /// </summary>
    /// <returns>The operation that is called.</returns>
    /// <exception cref="RequestException">The call does not fit the contract.</exception>
    public static SoapOperation CheckAndNormalise(XElement call)
    {
        var operation = SoapOperation.All.FirstOrDefault(known => ContractNamespace + known.Name == call.Name);
        if (operation is null)
        {
            throw UnknownElement(call, SoapOperation.All.Select(known => known.Name));
        }

        call.Descendants().Where(IsNil).Remove();
        call.DescendantsAndSelf().Attributes().Remove();

        var parameterTypes = operation
            .Method.GetParameters()
            .ToDictionary(parameter => parameter.Name!, parameter => parameter.ParameterType);
        CheckChildren(call, parameterTypes);
        return operation;
    }

    private static bool IsNil(XElement element) => element.Attribute(NilAttribute)?.Value is "true" or "1";

    private static void CheckChildren(XElement parent, Dictionary<string, Type> memberTypes)
    {
        RejectText(parent, memberTypes.Keys);
        foreach (var children in parent.Elements().GroupBy(child => child.Name))
        {
            var name = children.Key;
            if (name.Namespace != ContractNamespace || !memberTypes.TryGetValue(name.LocalName, out var type))
            {
                throw UnknownElement(children.First(), memberTypes.Keys);
            }

            if (!type.IsArray && children.Count() > 1)
            {
                throw new RequestException($"{name.LocalName} may stand only once in {parent.Name.LocalName}.");
            }

            var valueType = type.GetElementType() ?? Nullable.GetUnderlyingType(type) ?? type;
            foreach (var child in children)
            {
                CheckValue(child, valueType);
            }
        }
    }

    private static void RejectText(XElement parent, IEnumerable<string> memberNames)
    {
        var strayText = parent.Nodes().OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value));
        if (strayText is not null)
        {
            throw new RequestException(
                $"{parent.Name.LocalName} holds the text '{CleanText.Excerpt(strayText.Value)}'. "
                    + $"Expected elements: {string.Join(", ", memberNames)}."
            );
        }
    }

    private static void CheckValue(XElement element, Type type)
    {
        if (type.IsClass && type != typeof(string))
        {
            var propertyTypes = type.GetProperties()
                .ToDictionary(property => property.Name, property => property.PropertyType);
            CheckChildren(element, propertyTypes);
            return;
        }

        if (FindUnmetExpectation(element, type) is { } expected)
        {
            throw new RequestException(
                $"{element.Name.LocalName} cannot be '{CleanText.Excerpt(element.Value)}'. Expected {expected}."
            );
        }
    }

    /// <returns>What a simple value of this type has to be, or null if the element holds one.</returns>
    private static string? FindUnmetExpectation(XElement element, Type type)
    {
        if (element.HasElements)
        {
            return "text, not elements";
        }

        if (type.IsEnum && !Enum.GetNames(type).Contains(element.Value))
        {
            return "one of: " + string.Join(", ", Enum.GetNames(type));
        }

        if (type == typeof(bool) && element.Value.Trim() is not ("true" or "false" or "1" or "0"))
        {
            return "true or false";
        }

        if (type == typeof(int) && !int.TryParse(element.Value, CultureInfo.InvariantCulture, out _))
        {
            return "a whole number up to 2,147,483,647";
        }

        if (type == typeof(long) && !long.TryParse(element.Value, CultureInfo.InvariantCulture, out _))
        {
            return "a whole number";
        }

        return null;
    }

    private static RequestException UnknownElement(XElement element, IEnumerable<string> expectedNames)
    {
        var name = CleanText.Excerpt(element.Name.ToString(), MaxQuotedNameLength);
        var expected = string.Join(", ", expectedNames.DefaultIfEmpty("none"));
        return new RequestException(
            $"Unknown element {name} in {element.Parent?.Name.LocalName}. "
                + $"Expected, in the namespace {ContractNamespace}: {expected}."
        );
    }
}
