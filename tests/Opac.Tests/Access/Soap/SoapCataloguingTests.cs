using System.ServiceModel;
using Opac.Targets.Contract;
using Opac.Tests.Access.Api;

namespace Opac.Tests.Access.Soap;

/// <summary>Editing over SOAP, as real clients in Python, PHP and .NET do it.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class SoapCataloguingTests(StoreKind store) : CataloguingTest(store)
{
    // The Python and the PHP script make the same calls, and both print this.
    private const string Transcript = """
        unchanged yes
        patched title description contributor contributor contributor identifier
        conflict Mond über Köln
        withdrawn present
        invalid date
        added n/1 b
        versions added withdrawn changed added
        sets 4 3

        """;

    private static readonly RecordReference MoonReference = new() { Target = "radio", Identifier = "R1" };

    private string WsdlAddress => Server.Address + "/soap?wsdl";

    [Test]
    [External]
    public void Zeep_edits_from_the_wsdl_alone([Values("OpacSoap11", "OpacSoap12")] string port)
    {
        var python = Needs.Program("python3", "-c", "import zeep");
        var script = FindScript("zeep-cataloguer.py");

        var run = Processes.Run(python, "-X", "utf8", script, WsdlAddress, port, Workspace.Password);

        Assert.That(run.Output, Is.EqualTo(Transcript), run.Error);
    }

    [Test]
    [External]
    public void Php_edits_from_the_wsdl_alone([Values("1.1", "1.2")] string version)
    {
        var php = Needs.Program("php", "--ri", "soap");

        var run = Processes.Run(php, FindScript("php-cataloguer.php"), WsdlAddress, version, Workspace.Password);

        Assert.That(run.Output, Is.EqualTo(Transcript), run.Error);
    }

    [Test]
    public async Task Wcf_corrects_a_record_and_reads_its_history()
    {
        var client = CreateClient();
        var record = await client.GetCatalogueRecord(MoonReference);
        record.Field[0].Value = "Moon landing";

        var saved = await client.ReplaceRecord(record);

        var history = await client.GetHistory(
            new()
            {
                Target = "radio",
                Identifier = "R1",
                Limit = 1,
            }
        );
        var edit = history.Version.Single();
        Assert.That(edit.ChangeSet.Author, Is.EqualTo("cat"));
        Assert.That(edit.Before.Single().Value, Is.EqualTo("Moon landnig"));
        Assert.That(edit.After.Single().Value, Is.EqualTo("Moon landing"));
        Assert.That((await GetAsync(Moon)).ETag, Is.EqualTo($"\"{saved.Version}\""));
    }

    [Test]
    public async Task Wcf_receives_typed_faults()
    {
        var client = CreateClient();
        var record = await client.GetCatalogueRecord(MoonReference);
        var latest = await PatchAsync("""{"fields": {"title": ["Moon landing"]}}""");

        var conflict = AssertFault<ConflictFault>(() => client.ReplaceRecord(record));
        Assert.That(conflict.Record.Field[0].Value, Is.EqualTo("Moon landing"));
        Assert.That(conflict.Record.Version, Is.EqualTo((string)latest.Body["version"]));

        record.Version = null;
        Assert.That(AssertFault<RequestFault>(() => client.ReplaceRecord(record)).Message, Does.Contain("version"));

        record.Version = conflict.Record.Version;
        record.Field = [new() { Element = "titel", Value = "" }];
        Assert.That(AssertFault<ValueFault>(() => client.PatchRecord(record)).Element, Is.EqualTo("titel"));

        record.Field = [new() { Value = "Moon" }];
        AssertFault<RequestFault>(() => client.PatchRecord(record));
        AssertFault<RequestFault>(() => client.AddRecord(null));
        AssertFault<NotFoundFault>(() => client.GetCatalogueRecord(new() { Target = "radio", Identifier = "R9" }));
        Assert.That(await CountChangeSetsAsync(), Is.EqualTo(2));
    }

    [Test]
    public async Task A_busy_catalogue_is_the_servers_fault()
    {
        var client = CreateClient();
        var record = await client.GetCatalogueRecord(MoonReference);
        using var import = OccupyCatalogue();

        var fault = Assert.ThrowsAsync<FaultException<TargetFault>>(() => client.WithdrawRecord(record));

        Assert.That(fault.Code.IsReceiverFault, Is.True);
    }

    private static TDetail AssertFault<TDetail>(Func<Task> call) =>
        Assert.ThrowsAsync<FaultException<TDetail>>(call).Detail;

    private static string FindScript(string name) => Needs.ProjectFile("tests/Opac.Tests/Access/Soap/" + name);

    private IOpacCataloguing CreateClient()
    {
        var binding = new BasicHttpBinding(BasicHttpSecurityMode.TransportCredentialOnly);
        binding.Security.Transport.ClientCredentialType = HttpClientCredentialType.Basic;

        var factory = new ChannelFactory<IOpacCataloguing>(binding, new EndpointAddress(Server.Address + "/soap"));
        factory.Credentials.UserName.UserName = "cat";
        factory.Credentials.UserName.Password = Workspace.Password;
        return factory.CreateChannel();
    }
}
