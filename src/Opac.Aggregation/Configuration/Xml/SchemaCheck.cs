using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>
/// Checks a file against the XSD that editors use. .NET's validator gives up on an element's children at the first unknown one,
/// so this walks the compiled schema itself and finds every fault. What it refuses is annotated with its error.
/// </summary>
internal sealed class SchemaCheck(string file, List<ConfigurationError> errors)
{
    private static readonly ConcurrentDictionary<string, XmlSchemaElement> Roots = new();

    public bool Root(XElement element, string name)
    {
        if (element.Name != name)
        {
            Refuse(element, $"the root element must be <{name}>, without an XML namespace; it is <{element.Name}>.");
            return false;
        }

        Check(element, Roots.GetOrAdd(name, Compile));
        return true;
    }

    public void Refuse(XObject culprit, string problem)
    {
        if (culprit.Annotation<ConfigurationError>() is null)
        {
            errors.Add(new ConfigurationError(file, ((IXmlLineInfo)culprit).LineNumber, problem));
            culprit.AddAnnotation(errors[^1]);
        }
    }

    private static XmlSchemaElement Compile(string name)
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        foreach (var part in new[] { "xml", name })
        {
            using var reader = XmlReader.Create(typeof(SchemaCheck).Assembly.GetManifestResourceStream($"schemas/{part}.xsd")!);
            schemas.Add(null, reader);
        }

        schemas.Compile();
        return (XmlSchemaElement)schemas.GlobalElements[new XmlQualifiedName(name)]!;
    }

    private static IEnumerable<XmlSchemaElement> Children(XmlSchemaObject? particle) => particle switch
    {
        XmlSchemaElement child => [child],
        XmlSchemaGroupBase group => group.Items.Cast<XmlSchemaObject>().SelectMany(Children),
        _ => [],
    };

    private static XName NameOf(XmlSchemaAttribute attribute) => XName.Get(attribute.QualifiedName.Name, attribute.QualifiedName.Namespace);

    private static string Shown(XName name) => name.Namespace == XNamespace.Xml ? "xml:" + name.LocalName : name.ToString();

    private static string Expected(IEnumerable<string> names) => string.Join(", ", names) is { Length: > 0 } list ? $"Expected one of: {list}." : "It takes none.";

    private void Check(XElement element, XmlSchemaElement declaration)
    {
        var complex = declaration.ElementSchemaType as XmlSchemaComplexType;
        CheckAttributes(element, complex is null ? [] : [.. complex.AttributeUses.Values.Cast<XmlSchemaAttribute>()]);
        var known = Children(complex?.ContentTypeParticle).ToList();
        foreach (var child in element.Elements())
        {
            if (known.Find(one => child.Name == one.QualifiedName.Name) is { } found)
            {
                Check(child, found);
            }
            else
            {
                Refuse(child, $"unknown element <{child.Name}> in <{element.Name}>. {Expected(known.Select(one => one.QualifiedName.Name))}");
            }
        }

        if (declaration.ElementSchemaType is { Datatype: not null } type)
        {
            CheckValue(element, $"<{element.Name}>", element.Value, type);
        }
        else if (element.Nodes().OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value)) is { } stray)
        {
            Refuse(stray, $"<{element.Name}> holds the stray text '{CleanText.Excerpt(stray.Value)}'.");
        }
    }

    private void CheckAttributes(XElement element, List<XmlSchemaAttribute> known)
    {
        foreach (var attribute in element.Attributes().Where(one => !one.IsNamespaceDeclaration && one.Name.Namespace != XmlSchema.InstanceNamespace))
        {
            if (known.Find(one => NameOf(one) == attribute.Name) is { AttributeSchemaType: { } type })
            {
                CheckValue(attribute, Shown(attribute.Name), attribute.Value, type);
            }
            else
            {
                Refuse(attribute, $"unknown attribute '{Shown(attribute.Name)}' on <{element.Name}>. {Expected(known.Select(one => Shown(NameOf(one))))}");
            }
        }

        foreach (var missing in known.Where(one => one.Use == XmlSchemaUse.Required && element.Attribute(NameOf(one)) is null))
        {
            errors.Add(new ConfigurationError(file, ((IXmlLineInfo)element).LineNumber, $"<{element.Name}> needs the attribute '{Shown(NameOf(missing))}'."));
        }
    }

    private void CheckValue(XObject holder, string name, string value, XmlSchemaType type)
    {
        try
        {
            type.Datatype?.ParseValue(value, new NameTable(), null);
        }
        catch (XmlSchemaException)
        {
            Refuse(holder, $"{name} cannot be '{CleanText.Excerpt(value)}'. {Description(type)}");
        }
    }

    // A simple type's documentation is written to follow "Expected".
    private static string Description(XmlSchemaType type)
    {
        if (type.Annotation?.Items.OfType<XmlSchemaDocumentation>().FirstOrDefault()?.Markup is [{ Value: { } words }])
        {
            return $"Expected {words}.";
        }

        return type switch
        {
            XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeRestriction { Facets: var facets } } when facets.OfType<XmlSchemaEnumerationFacet>().Any() =>
                Expected(facets.OfType<XmlSchemaEnumerationFacet>().Select(facet => facet.Value ?? "")),
            XmlSchemaComplexType { BaseXmlSchemaType: { } text } => Description(text),
            _ => type.TypeCode == XmlTypeCode.Boolean ? "Expected true or false." : $"Expected a value of the type {type.TypeCode}.",
        };
    }
}
