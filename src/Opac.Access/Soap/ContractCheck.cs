using System.Globalization;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Refuses what XmlSerializer would drop in silence: a misspelt Target must not search every archive. The order of elements is free.</summary>
internal static class ContractCheck
{
    private static readonly XNamespace Opac = IOpacService.Namespace;

    /// <summary>Also removes nil elements, which mean the same as absent ones.</summary>
    /// <exception cref="RequestException">The call does not fit the contract.</exception>
    public static void Check(XElement call)
    {
        var operations = typeof(IOpacService).GetMethods();
        var operation = Array.Find(operations, method => Opac + method.Name == call.Name) ?? throw Unknown(call, operations.Select(method => method.Name));
        call.Descendants().Where(element => element.Attribute(XName.Get("nil", XmlSchema.InstanceNamespace))?.Value is "true" or "1").Remove();
        call.DescendantsAndSelf().Attributes().Remove();
        CheckChildren(call, operation.GetParameters().ToDictionary(parameter => parameter.Name!, parameter => parameter.ParameterType));
    }

    private static void CheckChildren(XElement parent, Dictionary<string, Type> members)
    {
        if (parent.Nodes().OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value)) is { } stray)
        {
            throw new RequestException($"{parent.Name.LocalName} holds the text '{CleanText.Excerpt(stray.Value)}'. Expected elements: {string.Join(", ", members.Keys)}.");
        }

        foreach (var same in parent.Elements().GroupBy(child => child.Name))
        {
            var type = (same.Key.Namespace == Opac ? members.GetValueOrDefault(same.Key.LocalName) : null) ?? throw Unknown(same.First(), members.Keys);
            if (!type.IsArray && same.Count() > 1)
            {
                throw new RequestException($"{same.Key.LocalName} may stand only once in {parent.Name.LocalName}.");
            }

            same.ToList().ForEach(child => CheckValue(child, type.GetElementType() ?? Nullable.GetUnderlyingType(type) ?? type));
        }
    }

    private static void CheckValue(XElement element, Type type)
    {
        if (type.IsClass && type != typeof(string))
        {
            CheckChildren(element, type.GetProperties().ToDictionary(property => property.Name, property => property.PropertyType));
            return;
        }

        var expected = element.HasElements ? "text, not elements"
            : type.IsEnum && !Enum.GetNames(type).Contains(element.Value) ? "one of: " + string.Join(", ", Enum.GetNames(type))
            : type == typeof(bool) && element.Value.Trim() is not ("true" or "false" or "1" or "0") ? "true or false"
            : type == typeof(int) && !int.TryParse(element.Value, CultureInfo.InvariantCulture, out _) ? "a whole number up to 2,147,483,647" : null;
        if (expected is not null)
        {
            throw new RequestException($"{element.Name.LocalName} cannot be '{CleanText.Excerpt(element.Value)}'. Expected {expected}.");
        }
    }

    private static RequestException Unknown(XElement element, IEnumerable<string> known) => new(
        $"Unknown element {CleanText.Excerpt(element.Name.ToString(), 100)} in {element.Parent?.Name.LocalName}. "
        + $"Expected, in the namespace {Opac}: {string.Join(", ", known.DefaultIfEmpty("none"))}.");
}
