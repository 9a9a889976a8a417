using System.Text;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Targets.Contract;

namespace Opac.Tests.Access.Soap;

internal sealed class SoapMessageTests : ServedTest
{
    private static readonly XNamespace Opac = IOpacService.Namespace, Xs = XmlSchema.Namespace;

    [TestCase("<Query>moon</Query><Targets>tv</Targets>", "RequestFault", "Unknown element {urn:opac:1}Targets in request")]
    [TestCase("<Query xmlns=''>moon</Query>", "RequestFault", "in the namespace urn:opac:1")]
    [TestCase("<Query>a</Query><Query>b</Query>", "RequestFault", "only once")]
    [TestCase("<Query>a</Query><Limit>ten</Limit>", "RequestFault", "a whole number")]
    [TestCase("<Query>a", "RequestFault", "not well-formed")]
    [TestCase("<Tree><Operator>Xor</Operator></Tree>", "RequestFault", "And, Or, AndNot")]
    [TestCase("", "QueryFault", "Expected a Query or a Tree")]
    [TestCase("<Query>a</Query><Tree><Value>b</Value></Tree>", "QueryFault", "not both")]
    [TestCase("<Tree><Operator>AndNot</Operator><Operand><Value>a</Value></Operand></Tree>", "QueryFault", "at least two")]
    [TestCase("<Tree><Operator>Or</Operator><Operand><Value>a</Value></Operand><Operand><Field>x</Field></Operand></Tree>", "QueryFault", "Tree/Operand[2]: 'x' is no element")]
    [TestCase("<Tree><Field>date</Field><Value>soon</Value></Tree>", "QueryFault", "Tree: 'soon' is no date")]
    public async Task A_bad_request_gets_a_typed_fault(string request, string fault, string message) =>
        Assert.That((await Post(Search(request))).Descendants(Opac + fault).Single().Value, Does.Contain(message));

    [TestCase(32, "R1")]
    [TestCase(33, "limit of 32 levels")]
    [TestCase(20_000, "limit of 32 levels")]
    public async Task A_tree_may_have_32_levels(int levels, string answer)
    {
        string Times(string text) => string.Concat(Enumerable.Repeat(text, levels));
        var tree = $"<Tree>{Times("<Operator>Or</Operator><Operand>")}<Value>landing</Value>{Times("</Operand>")}</Tree>";

        Assert.That((await Post(Search(tree))).Value, Does.Contain(answer));
    }

    [Test]
    public async Task Size_dtd_and_demands_are_refused_by_name()
    {
        var demand = Search("<Query>a</Query>").Replace("<s:Body>", "<s:Header><Pay s:mustUnderstand='1'/></s:Header><s:Body>");

        Assert.That((await Post(Search($"<Query>{new string('a', 1 << 20)}</Query>"))).Value, Does.Contain("limit of 1 MB"));
        Assert.That((await Post(Search($"<Tree><Value>{new string('a', 4097)}</Value></Tree>"))).Value, Does.Contain("4,096 characters"));
        Assert.That((await Post("<!DOCTYPE x [<!ENTITY e 'moon'>]>" + Search("<Query>&e;</Query>"))).Value, Does.Contain("may not have a DTD"));
        Assert.That((await Post(demand)).Value, Does.Contain("s:MustUnderstand"));
        Assert.That((await Post("<html/>")).Value, Does.Contain("s:VersionMismatch"));
    }

    [Test]
    public async Task Elements_may_come_in_any_order()
    {
        var answer = await Post(Search("<Limit>1</Limit><Target>tv</Target><Query>moon OR köln</Query><Target>radio</Target>"));

        Assert.That(answer.Descendants(Opac + "Total").Select(total => total.Value), Is.EqualTo(new[] { "4", "3", "1" }));
    }

    [TestCase("<ListTargets xmlns='urn:opac:1'/>", "ListTargetsResponse")]
    [TestCase("<Search xmlns='urn:opac:1'><request><Query>moon</Query></request></Search>", "SearchResponse")]
    [TestCase("<Search xmlns='urn:opac:1'/>", "QueryFault")]
    [TestCase("<GetRecord xmlns='urn:opac:1'><request><Target>radio</Target><Identifier>R1</Identifier></request></GetRecord>", "GetRecordResponse")]
    public async Task Answers_are_valid_by_the_wsdl(string call, string answer)
    {
        var schemas = new XmlSchemaSet();
        schemas.Add(null, (await Schema()).CreateReader());
        var errors = new List<string>();

        new XDocument((await Post(Envelope(call))).Descendants(Opac + answer).Single()).Validate(schemas, (_, error) => errors.Add(error.Message));

        Assert.That(errors, Is.Empty);
    }

    [Test]
    public async Task The_wsdl_and_the_contract_have_the_same_members()
    {
        var described = (await Schema()).Elements().Where(type => type.Name != Xs + "element").Select(type =>
            $"{type.Attribute("name").Value}: {string.Join(' ', type.Descendants(Xs + "element").Attributes("name").Concat(type.Descendants().Attributes("value")).Select(name => name.Value))}");
        var declared = typeof(IOpacService).Assembly.GetExportedTypes().Where(type => type.Namespace == typeof(IOpacService).Namespace && !type.IsInterface).Select(type =>
            $"{type.Name}: {string.Join(' ', type.IsEnum ? Enum.GetNames(type) : type.GetProperties().Select(property => property.Name))}");

        Assert.That(described, Is.EquivalentTo(declared));
    }

    private static string Envelope(string call) => $"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>{call}</s:Body></s:Envelope>";

    private static string Search(string request) => Envelope($"<Search xmlns='urn:opac:1'><request>{request}</request></Search>");

    private async Task<XElement> Schema() => XElement.Parse(await Server.Http.GetStringAsync("/soap?wsdl")).Descendants(Xs + "schema").Single();

    private async Task<XElement> Post(string message)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/soap") { Content = new StringContent(message, Encoding.UTF8, "text/xml"), Headers = { ExpectContinue = true } };
        using var response = await Server.Http.SendAsync(request);
        return XElement.Parse(await response.Content.ReadAsStringAsync());
    }
}
