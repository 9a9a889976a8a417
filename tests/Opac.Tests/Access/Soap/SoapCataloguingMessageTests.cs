using System.Text;
using System.Xml.Linq;
using System.Xml.Schema;
using Opac.Targets.Contract;
using Opac.Tests.Access.Api;

namespace Opac.Tests.Access.Soap;

/// <summary>
/// The messages of editing over SOAP as XML: whose are refused, and that answers agree with the WSDL.
/// </summary>
internal sealed class SoapCataloguingMessageTests() : CataloguingTest(StoreKind.Sqlite)
{
    private const string Radio = "<Target>radio</Target>";
    private const string AnyMoon = Radio + "<Identifier>R1</Identifier><Version>*</Version>";
    private const string Title = "<Field><Element>title</Element><Value>Moon</Value></Field>";

    private static readonly XNamespace OpacNamespace = IOpacService.Namespace;

    [TestCase("PatchRecord", AnyMoon + Title, "PatchRecordResponse")]
    [TestCase("GetHistory", Radio, "GetHistoryResponse")]
    [TestCase("GetHistory", Radio + "<Identifier>R1</Identifier>", "GetHistoryResponse")]
    [TestCase("GetHistory", Radio + "<Before>last</Before>", "RequestFault")]
    [TestCase("AddRecord", AnyMoon + Title, "ConflictFault")]
    [TestCase("AddRecord", Radio + "<Field><Element>titel</Element></Field>", "ValueFault")]
    [TestCase("AddRecord", Radio + "<Field><Element>title</Element><Value>&#0;</Value></Field>", "RequestFault")]
    public async Task Answers_are_valid_by_the_wsdl(string operation, string request, string answerName)
    {
        var wsdl = XElement.Parse(await Server.Http.GetStringAsync("/soap?wsdl"));
        var schema = wsdl.Descendants(XName.Get("schema", XmlSchema.Namespace)).Single();
        var schemas = new XmlSchemaSet();
        schemas.Add(targetNamespace: null, schema.CreateReader());

        var program = await CallAsync(CreateProgram("cat"), operation, request);

        var answer = new XDocument(XElement.Parse(program.Body).Descendants(OpacNamespace + answerName).Single());
        var errors = new List<string>();
        answer.Validate(schemas, (_, error) => errors.Add(error.Message));
        Assert.That(errors, Is.Empty);
    }

    [Test]
    public async Task Only_cataloguers_edit()
    {
        Site.AddUser("reader");

        var stranger = await CallAsync(NewVisitor(), "WithdrawRecord", AnyMoon);
        var reader = await CallAsync(CreateProgram("reader"), "WithdrawRecord", AnyMoon);

        Assert.That(stranger.Status, Is.EqualTo(401));
        Assert.That(reader.Status, Is.EqualTo(403));
        Assert.That(reader.Body, Does.Contain(nameof(RequestFault)));
        Assert.That(await CountChangeSetsAsync(), Is.EqualTo(1));
    }

    [Test]
    public async Task A_restricted_archive_looks_like_none()
    {
        Site.AddCatalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>");

        var restricted = await CallAsync(CreateProgram("cat"), "GetHistory", "<Target>vault</Target>");
        var none = await CallAsync(CreateProgram("cat"), "GetHistory", "<Target>nowhere</Target>");

        Assert.That(restricted.Body, Is.EqualTo(none.Body.Replace("nowhere", "vault")));
    }

    [TestCase("WithdrawRecord", AnyMoon)]
    [TestCase("SaveProfile", "<Query>moon</Query>")]
    [TestCase("DeleteProfile", "<Id>1</Id>")]
    public async Task Another_sites_form_changes_nothing(string operation, string request)
    {
        var browser = await NewVisitor().SignInAsync("cat");
        browser.Http.DefaultRequestHeaders.Add("Origin", "https://elsewhere.example");

        await CallAsync(browser, operation, request, "text/plain");

        Assert.That(browser.Body, Does.Contain("has to be sent as text/xml"));
    }

    [Test]
    public async Task A_program_may_save_a_profile_as_any_media_type()
    {
        var program = await CallAsync(CreateProgram("cat"), "SaveProfile", "<Query>moon</Query>", "text/plain");

        Assert.That(program.Status, Is.EqualTo(200));
    }

    private static Task<Visitor> CallAsync(
        Visitor caller,
        string operation,
        string request,
        string mediaType = "text/xml"
    )
    {
        var call = $"<{operation} xmlns='urn:opac:1'><request>{request}</request></{operation}>";
        var envelope =
            $"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>{call}</s:Body></s:Envelope>";
        return caller.SendAsync(HttpMethod.Post, "/soap", new StringContent(envelope, Encoding.UTF8, mediaType));
    }

    private Visitor CreateProgram(string userName)
    {
        var program = NewVisitor();
        program.Http.DefaultRequestHeaders.Authorization = Visitor.BasicCredentials(userName);
        return program;
    }
}
