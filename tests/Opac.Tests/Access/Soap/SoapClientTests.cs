using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text;
using Opac.Targets.Contract;

namespace Opac.Tests.Access.Soap;

/// <summary>The SOAP service as real clients in Python, PHP and .NET use it.</summary>
internal sealed class SoapClientTests : SharedServerTest
{
    // The Python and the PHP script make the same calls, and both print this.
    private const string Transcript = """
        targets radio tv wreck
        found 2 V1 R1
        text 3
        record Große Straße in Köln
        fault {urn:opac:1}QueryFault 9

        """;

    private string WsdlAddress => Server.Address + "/soap?wsdl";

    [Test]
    [External]
    public void Zeep_works_from_the_wsdl_alone([Values("OpacSoap11", "OpacSoap12")] string port)
    {
        var python = Needs.Program("python3", "-c", "import zeep");

        var run = Processes.Run(python, "-X", "utf8", FindScript("zeep-client.py"), WsdlAddress, port);

        Assert.That(run.Output, Is.EqualTo(Transcript), run.Error);
    }

    [Test]
    [External]
    public void Php_works_from_the_wsdl_alone([Values("1.1", "1.2")] string version)
    {
        var php = Needs.Program("php", "--ri", "soap");

        var run = Processes.Run(php, FindScript("php-client.php"), WsdlAddress, version);

        Assert.That(run.Output, Is.EqualTo(Transcript), run.Error);
    }

    [Test]
    public async Task Wcf_searches_with_a_nested_tree([Values] bool soap12)
    {
        var landing = new QueryNode { Field = "title", Value = "landing" };
        var cologne = new QueryNode { Value = "Köln" };
        var after1965 = new QueryNode { Field = "date", Value = ">1965" };
        var landingOrCologne = new QueryNode { Operator = NodeOperator.Or, Operand = [landing, cologne] };
        var tree = new QueryNode { Operator = NodeOperator.And, Operand = [landingOrCologne, after1965] };

        var result = await CreateClient(soap12).Search(new() { Tree = tree });

        var outcomes = result.Outcome.Select(outcome => $"{outcome.Target} {outcome.Status} {outcome.Total}");
        var fields = result.Record.Single().Field.Select(field => $"{field.Element} {field.Value} {field.Role}");
        Assert.That(outcomes, Is.EqualTo(new[] { "radio ok 1", "tv ok 0", "wreck failed " }));
        Assert.That(fields, Has.Member("contributor Ada Quill Director"));
    }

    [Test]
    public void Wcf_receives_typed_faults([Values] bool soap12)
    {
        var client = CreateClient(soap12);

        var queryFault = AssertFault<QueryFault>(() => client.Search(new() { Query = "moon)" }));
        Assert.That(queryFault.Detail.Position, Is.EqualTo(5));
        Assert.That(queryFault.Code.IsSenderFault, Is.True);

        var targetFault = AssertFault<TargetFault>(() =>
            client.GetRecord(new() { Target = "wreck", Identifier = "1" })
        );
        Assert.That(targetFault.Code.IsReceiverFault, Is.True);

        AssertFault<RequestFault>(() => client.Search(new() { Query = "moon", Limit = 1001 }));
        AssertFault<NotFoundFault>(() => client.GetRecord(new() { Target = "vault", Identifier = "S1" }));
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
        var tree = new QueryNode
        {
            Field = "title",
            Relation = relation,
            Value = value,
            Distance = distance,
        };

        var result = await CreateClient(soap12: false).Search(new() { Target = ["radio"], Tree = tree });

        var records = result.Record ?? [];
        var identifiers = records.Select(record => record.Identifier).Order();
        Assert.That(string.Join(' ', identifiers), Is.EqualTo(found));
    }

    private static FaultException<TDetail> AssertFault<TDetail>(Func<Task> call) =>
        Assert.ThrowsAsync<FaultException<TDetail>>(call);

    private static string FindScript(string name) => Needs.ProjectFile("tests/Opac.Tests/Access/Soap/" + name);

    private IOpacService CreateClient(bool soap12)
    {
        var envelopeVersion = soap12 ? EnvelopeVersion.Soap12 : EnvelopeVersion.Soap11;
        var messageVersion = MessageVersion.CreateVersion(envelopeVersion, AddressingVersion.None);
        var encoding = new TextMessageEncodingBindingElement(messageVersion, Encoding.UTF8);
        var binding = new CustomBinding(encoding, new HttpTransportBindingElement());
        return new ChannelFactory<IOpacService>(binding, new EndpointAddress(Server.Address + "/soap")).CreateChannel();
    }
}
