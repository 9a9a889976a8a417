using System.Text;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Targets.Contract;

namespace Opac.Tests.Access.Soap;

/// <summary>The SOAP service's messages as XML: what it refuses, and that what it sends agrees with its WSDL.</summary>
internal sealed class SoapMessageTests : SharedServerTest
{
    private static readonly XNamespace OpacNamespace = IOpacService.Namespace;
    private static readonly XNamespace SchemaNamespace = XmlSchema.Namespace;

    [TestCase(
        "<Query>moon</Query><Targets>tv</Targets>",
        "RequestFault",
        "Unknown element {urn:opac:1}Targets in request"
    )]
    [TestCase("<Query xmlns=''>moon</Query>", "RequestFault", "in the namespace urn:opac:1")]
    [TestCase("<Query>a</Query><Query>b</Query>", "RequestFault", "only once")]
    [TestCase("<Query>a</Query><Limit>ten</Limit>", "RequestFault", "a whole number")]
    [TestCase("<Query>a", "RequestFault", "not well-formed")]
    [TestCase("<Tree><Operator>Xor</Operator></Tree>", "RequestFault", "And, Or, AndNot")]
    [TestCase("", "QueryFault", "Expected a Query or a Tree")]
    [TestCase("<Query>a</Query><Tree><Value>b</Value></Tree>", "QueryFault", "not both")]
    [TestCase(
        "<Tree><Operator>AndNot</Operator><Operand><Value>a</Value></Operand></Tree>",
        "QueryFault",
        "at least two"
    )]
    [TestCase(
        "<Tree><Operator>Or</Operator><Operand><Value>a</Value></Operand><Operand><Field>x</Field></Operand></Tree>",
        "QueryFault",
        "Tree/Operand[2]: 'x' is no element"
    )]
    [TestCase("<Tree><Field>date</Field><Value>soon</Value></Tree>", "QueryFault", "Tree: 'soon' is no date")]
    public async Task A_bad_request_gets_a_typed_fault(string request, string fault, string message)
    {
        var response = await SearchAsync(request);

        Assert.That(response.Descendants(OpacNamespace + fault).Single().Value, Does.Contain(message));
    }

    [TestCase(32, "R1")]
    [TestCase(33, "limit of 32 levels")]
    [TestCase(20_000, "limit of 32 levels")]
    public async Task A_tree_may_have_32_levels(int levels, string expected)
    {
        var openingTags = string.Concat(Enumerable.Repeat("<Operator>Or</Operator><Operand>", levels));
        var closingTags = string.Concat(Enumerable.Repeat("</Operand>", levels));

        var response = await SearchAsync($"<Tree>{openingTags}<Value>landing</Value>{closingTags}</Tree>");

        Assert.That(response.Value, Does.Contain(expected));
    }

    [Test]
    public async Task Size_dtd_and_demands_are_refused_by_name()
    {
        const int Megabyte = 1 << 20;
        const string Dtd = "<!DOCTYPE x [<!ENTITY e 'moon'>]>";
        const string MandatoryHeader = "<s:Header><Pay s:mustUnderstand='1'/></s:Header>";

        var largeMessageFault = await SearchAsync($"<Query>{new string('a', Megabyte)}</Query>");
        var longValueFault = await SearchAsync($"<Tree><Value>{new string('a', 4097)}</Value></Tree>");
        var dtdFault = await PostAsync(Dtd + WrapInEnvelope(WrapInSearch("<Query>&e;</Query>")));
        var headerFault = await PostAsync(WrapInEnvelope(WrapInSearch("<Query>a</Query>"), MandatoryHeader));
        var htmlFault = await PostAsync("<html/>");

        using (Assert.EnterMultipleScope())
        {
            Assert.That(largeMessageFault.Value, Does.Contain("limit of 1 MB"));
            Assert.That(longValueFault.Value, Does.Contain("4,096 characters"));
            Assert.That(dtdFault.Value, Does.Contain("may not have a DTD"));
            Assert.That(headerFault.Value, Does.Contain("s:MustUnderstand"));
            Assert.That(htmlFault.Value, Does.Contain("s:VersionMismatch"));
        }
    }

    [Test]
    public async Task Elements_may_come_in_any_order()
    {
        const string Request = "<Limit>1</Limit><Target>tv</Target><Query>moon OR köln</Query><Target>radio</Target>";

        var response = await SearchAsync(Request);

        var totals = response.Descendants(OpacNamespace + "Total").Select(total => total.Value);
        Assert.That(totals, Is.EqualTo(new[] { "4", "3", "1" }));
    }

    [TestCase("<ListTargets xmlns='urn:opac:1'/>", "ListTargetsResponse")]
    [TestCase("<Search xmlns='urn:opac:1'><request><Query>moon</Query></request></Search>", "SearchResponse")]
    [TestCase("<Search xmlns='urn:opac:1'/>", "QueryFault")]
    [TestCase(
        "<GetRecord xmlns='urn:opac:1'><request><Target>radio</Target><Identifier>R1</Identifier></request></GetRecord>",
        "GetRecordResponse"
    )]
    public async Task Answers_are_valid_by_the_wsdl(string call, string answerName)
    {
        var schema = await GetWsdlSchemaAsync();
        var schemas = new XmlSchemaSet();
        schemas.Add(targetNamespace: null, schema.CreateReader());

        var response = await PostAsync(WrapInEnvelope(call));

        var answer = new XDocument(response.Descendants(OpacNamespace + answerName).Single());
        var errors = new List<string>();
        answer.Validate(schemas, (_, error) => errors.Add(error.Message));
        Assert.That(errors, Is.Empty);
    }

    [Test]
    public async Task The_wsdl_and_the_contract_have_the_same_members()
    {
        var schema = await GetWsdlSchemaAsync();
        var wsdlTypes = schema.Elements().Where(definition => definition.Name != SchemaNamespace + "element");

        var service = typeof(IOpacService);
        var publicTypes = service.Assembly.GetExportedTypes();
        var contractTypes = publicTypes.Where(type => type.Namespace == service.Namespace && !type.IsInterface);

        Assert.That(wsdlTypes.Select(DescribeWsdlType), Is.EquivalentTo(contractTypes.Select(DescribeContractType)));
    }

    private static string DescribeWsdlType(XElement type)
    {
        var elementNames = type.Descendants(SchemaNamespace + "element").Attributes("name");
        var enumerationValues = type.Descendants().Attributes("value");
        var members = elementNames.Concat(enumerationValues).Select(attribute => attribute.Value);
        return $"{type.Attribute("name").Value}: {string.Join(' ', members)}";
    }

    private static string DescribeContractType(Type type)
    {
        var members = type.IsEnum ? Enum.GetNames(type) : type.GetProperties().Select(property => property.Name);
        return $"{type.Name}: {string.Join(' ', members)}";
    }

    private static string WrapInEnvelope(string call, string header = "") =>
        $"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'>{header}<s:Body>{call}</s:Body></s:Envelope>";

    private static string WrapInSearch(string request) =>
        $"<Search xmlns='urn:opac:1'><request>{request}</request></Search>";

    private async Task<XElement> GetWsdlSchemaAsync()
    {
        var wsdl = XElement.Parse(await Server.Http.GetStringAsync("/soap?wsdl"));
        return wsdl.Descendants(SchemaNamespace + "schema").Single();
    }

    private Task<XElement> SearchAsync(string request) => PostAsync(WrapInEnvelope(WrapInSearch(request)));

    private async Task<XElement> PostAsync(string message)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/soap");
        request.Content = new StringContent(message, Encoding.UTF8, "text/xml");

        // This lets the server refuse a message that is too large before the client has begun to send it.
        request.Headers.ExpectContinue = true;

        using var response = await Server.Http.SendAsync(request);
        return XElement.Parse(await response.Content.ReadAsStringAsync());
    }
}
