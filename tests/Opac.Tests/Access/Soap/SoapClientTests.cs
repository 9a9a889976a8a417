using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text;
using Opac.Targets.Contract;

namespace Opac.Tests.Access.Soap;

internal sealed class SoapClientTests : ServedTest
{
    private const string Transcript = """
        targets radio tv wreck
        found 2 V1 R1
        text 3
        record Große Straße in Köln
        fault {urn:opac:1}QueryFault 9

        """;

    [Test]
    public void Zeep_works_from_the_wsdl_alone([Values("OpacSoap11", "OpacSoap12")] string port)
    {
        var client = Processes.Run(Needs.Program("python3", "-c", "import zeep"), "-X", "utf8", Script("zeep-client.py"), Server.Address + "/soap?wsdl", port);

        Assert.That(client.Output, Is.EqualTo(Transcript), client.Error);
    }

    [Test]
    public void Php_works_from_the_wsdl_alone([Values("1.1", "1.2")] string version)
    {
        var client = Processes.Run(Needs.Program("php", "--ri", "soap"), Script("php-client.php"), Server.Address + "/soap?wsdl", version);

        Assert.That(client.Output, Is.EqualTo(Transcript), client.Error);
    }

    [Test]
    public async Task Wcf_searches_with_a_nested_tree([Values] bool soap12)
    {
        var either = new QueryNode { Operator = NodeOperator.Or, Operand = [new() { Field = "title", Value = "landing" }, new() { Value = "Köln" }] };
        var tree = new QueryNode { Operator = NodeOperator.And, Operand = [either, new() { Field = "date", Value = ">1965" }] };

        var answer = await Client(soap12).Search(new() { Tree = tree });

        Assert.That(answer.Outcome.Select(outcome => $"{outcome.Target} {outcome.Status} {outcome.Total}"), Is.EqualTo(new[] { "radio ok 1", "tv ok 0", "wreck failed " }));
        Assert.That(answer.Record.Single().Field.Select(field => $"{field.Element} {field.Value} {field.Role}"), Has.Member("contributor Ada Quill Director"));
    }

    [Test]
    public void Wcf_receives_typed_faults([Values] bool soap12)
    {
        var client = Client(soap12);

        var query = Assert.ThrowsAsync<FaultException<QueryFault>>(() => client.Search(new() { Query = "moon)" }));
        var target = Assert.ThrowsAsync<FaultException<TargetFault>>(() => client.GetRecord(new() { Target = "wreck", Identifier = "1" }));

        Assert.That((query.Detail.Position, query.Code.IsSenderFault, target.Code.IsReceiverFault), Is.EqualTo((5, true, true)));
        Assert.ThrowsAsync<FaultException<RequestFault>>(() => client.Search(new() { Query = "moon", Limit = 1001 }));
        Assert.ThrowsAsync<FaultException<NotFoundFault>>(() => client.GetRecord(new() { Target = "vault", Identifier = "S1" }));
    }

    [TestCase(NodeRelation.All, "landing moon", null, "R1")]
    [TestCase(NodeRelation.All, "moon OR", null, "")]
    [TestCase(NodeRelation.Any, "landing blue", null, "R1 R2")]
    [TestCase(NodeRelation.Phrase, "landing moon", null, "")]
    [TestCase(NodeRelation.Prefix, "moon ro", null, "R3")]
    [TestCase(NodeRelation.Stem, "library", null, "R3")]
    [TestCase(NodeRelation.Near, "libraries moon", 2, "R3")]
    [TestCase(NodeRelation.OrderedNear, "libraries moon", 2, "")]
    [TestCase(NodeRelation.Present, null, null, "R1 R2 R3 R4")]
    public async Task Each_relation_has_its_meaning(NodeRelation relation, string value, int? distance, string found)
    {
        var answer = await Client(soap12: false).Search(new() { Target = ["radio"], Tree = new() { Field = "title", Relation = relation, Value = value, Distance = distance } });

        Assert.That(string.Join(' ', (answer.Record ?? []).Select(record => record.Identifier).Order()), Is.EqualTo(found));
    }

    private static string Script(string name) => Needs.ProjectFile("tests/Opac.Tests/Access/Soap/" + name);

    private IOpacService Client(bool soap12)
    {
        var version = MessageVersion.CreateVersion(soap12 ? EnvelopeVersion.Soap12 : EnvelopeVersion.Soap11, AddressingVersion.None);
        var binding = new CustomBinding(new TextMessageEncodingBindingElement(version, Encoding.UTF8), new HttpTransportBindingElement());
        return new ChannelFactory<IOpacService>(binding, new EndpointAddress(Server.Address + "/soap")).CreateChannel();
    }
}
