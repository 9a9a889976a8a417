using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>
/// Checks a file against the XSD that editors use. .NET's validator gives up on an element's children at the first
/// unknown one, so this class walks the compiled schema itself and finds every error. Whatever it rejects is annotated
/// with its <see cref="ConfigurationError"/>.
/// </summary>
internal sealed class SchemaCheck(string file, List<ConfigurationError> errors)
{
    private static readonly ConcurrentDictionary<string, XmlSchemaElement> RootDeclarations = new();

    /// <summary>Checks a root element and all that it holds against the schema of that name.</summary>
    /// <returns>False if the root has another name, so that nothing else could be checked.</returns>
    public bool CheckRoot(XElement root, string name)
    {
        if (root.Name != name)
        {
            Reject(root, $"the root element must be <{name}>, without an XML namespace; it is <{root.Name}>.");
            return false;
        }

        CheckElement(root, RootDeclarations.GetOrAdd(name, CompileSchema));
        return true;
    }

    /// <summary>Reports an error in an element, an attribute or a text, unless that has one already.</summary>
    public void Reject(XObject part, string message)
    {
        if (part.Annotation<ConfigurationError>() is null)
        {
            part.AddAnnotation(Report(part, message));
        }
    }

    private ConfigurationError Report(IXmlLineInfo position, string message)
    {
        var error = new ConfigurationError(file, position.LineNumber, message);
        errors.Add(error);
        return error;
    }

    /// <returns>The declaration of the schema's root element.</returns>
    private static XmlSchemaElement CompileSchema(string name)
    {
        var schemas = new XmlSchemaSet { XmlResolver = null };
        AddSchema(schemas, "xml");
        AddSchema(schemas, name);
        schemas.Compile();
        return (XmlSchemaElement)schemas.GlobalElements[new XmlQualifiedName(name)]!;
    }

    private static void AddSchema(XmlSchemaSet schemas, string name)
    {
        var resource = typeof(SchemaCheck).Assembly.GetManifestResourceStream($"schemas/{name}.xsd")!;
        using var reader = XmlReader.Create(resource);
        schemas.Add(targetNamespace: null, reader);
    }

    private void CheckElement(XElement element, XmlSchemaElement declaration)
    {
        var complexType = declaration.ElementSchemaType as XmlSchemaComplexType;
        CheckAttributes(element, complexType?.AttributeUses.Values.Cast<XmlSchemaAttribute>().ToList() ?? []);
        CheckChildren(element, [.. GetElementDeclarations(complexType?.ContentTypeParticle)]);
        CheckText(element, declaration.ElementSchemaType);
    }

    private void CheckAttributes(XElement element, List<XmlSchemaAttribute> declarations)
    {
        foreach (var attribute in element.Attributes())
        {
            if (attribute.IsNamespaceDeclaration || attribute.Name.Namespace == XmlSchema.InstanceNamespace)
            {
                continue;
            }

            var name = Display(attribute.Name);
            var declaration = declarations.Find(candidate => GetName(candidate) == attribute.Name);
            if (declaration?.AttributeSchemaType is { } type)
            {
                CheckValue(attribute, name, attribute.Value, type);
            }
            else
            {
                var expected = DescribeChoices(declarations.Select(GetName).Select(Display));
                Reject(attribute, $"unknown attribute '{name}' on <{element.Name}>. {expected}");
            }
        }

        foreach (var declaration in declarations)
        {
            var name = GetName(declaration);
            if (declaration.Use == XmlSchemaUse.Required && element.Attribute(name) is null)
            {
                // The element is not rejected, so that the rest of it is still read and checked.
                Report(element, $"<{element.Name}> needs the attribute '{Display(name)}'.");
            }
        }
    }

    private void CheckChildren(XElement element, List<XmlSchemaElement> declarations)
    {
        foreach (var child in element.Elements())
        {
            if (declarations.Find(candidate => child.Name == candidate.QualifiedName.Name) is { } declaration)
            {
                CheckElement(child, declaration);
            }
            else
            {
                var expected = DescribeChoices(declarations.Select(candidate => candidate.QualifiedName.Name));
                Reject(child, $"unknown element <{child.Name}> in <{element.Name}>. {expected}");
            }
        }
    }

    private void CheckText(XElement element, XmlSchemaType? type)
    {
        if (type?.Datatype is not null)
        {
            CheckValue(element, $"<{element.Name}>", element.Value, type);
            return;
        }

        var stray = element.Nodes().OfType<XText>().FirstOrDefault(text => !string.IsNullOrWhiteSpace(text.Value));
        if (stray is not null)
        {
            Reject(stray, $"<{element.Name}> holds the stray text '{CleanText.Excerpt(stray.Value)}'.");
        }
    }

    private void CheckValue(XObject holder, string displayName, string value, XmlSchemaType type)
    {
        try
        {
            type.Datatype?.ParseValue(value, new NameTable(), nsmgr: null);
        }
        catch (XmlSchemaException)
        {
            Reject(holder, $"{displayName} cannot be '{CleanText.Excerpt(value)}'. {DescribeType(type)}");
        }
    }

    private static IEnumerable<XmlSchemaElement> GetElementDeclarations(XmlSchemaObject? particle) =>
        particle switch
        {
            XmlSchemaElement child => [child],
            XmlSchemaGroupBase group => group.Items.Cast<XmlSchemaObject>().SelectMany(GetElementDeclarations),
            _ => [],
        };

    private static XName GetName(XmlSchemaAttribute declaration) =>
        XName.Get(declaration.QualifiedName.Name, declaration.QualifiedName.Namespace);

    private static string Display(XName name) =>
        name.Namespace == XNamespace.Xml ? "xml:" + name.LocalName : name.ToString();

    private static string DescribeChoices(IEnumerable<string> choices)
    {
        var list = string.Join(", ", choices);
        return list.Length > 0 ? $"Expected one of: {list}." : "It takes none.";
    }

    /// <summary>Says in a sentence which values a type takes.</summary>
    private static string DescribeType(XmlSchemaType type)
    {
        // The schemas word a simple type's documentation so that it can follow "Expected".
        var documentation = type.Annotation?.Items.OfType<XmlSchemaDocumentation>().FirstOrDefault();
        if (documentation?.Markup is [{ Value: { } words }])
        {
            return $"Expected {words}.";
        }

        if (type is XmlSchemaSimpleType { Content: XmlSchemaSimpleTypeRestriction restriction })
        {
            var choices = restriction.Facets.OfType<XmlSchemaEnumerationFacet>().ToList();
            if (choices.Count > 0)
            {
                return DescribeChoices(choices.Select(choice => choice.Value ?? ""));
            }
        }

        if (type is XmlSchemaComplexType { BaseXmlSchemaType: { } textType })
        {
            return DescribeType(textType);
        }

        return type.TypeCode == XmlTypeCode.Boolean
            ? "Expected true or false."
            : $"Expected a value of the type {type.TypeCode}.";
    }
}
