using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Targets.Contract;

namespace Opac.Tests.Access.Auth;

/// <summary>Walks every route and SOAP operation as each kind of caller. A new one fails here until it has its line.</summary>
internal sealed class RouteRuleTests : VisitedTest
{
    // The route, who may use it, and an address of it. "Hidden" addresses would show the restricted archive to those who may see it.
    private const string Rules = """
        /healthz                      anyone   /healthz
        /opac.css                     anyone   /opac.css
        /opac.js                      anyone   /opac.js
        /logo                         anyone   /logo hidden:/logo?target=vault
        /openapi/{documentName}.json  anyone   /openapi/v1.json
        /account/sign-in              anyone   /account/sign-in
        /account/register             anyone   /account/register
        /account/reset                anyone   /account/reset
        /account/confirm              anyone   /account/confirm
        /                             readers  hidden:/
        /help                         readers  /help
        /search                       readers  hidden:/search?q=moon hidden:/search?q=moon&target=vault hidden:/search?q=classifed hidden:/search?q=about(
            classified) hidden:/search?collection=closed
        /record                       readers  hidden:/record?target=vault&id=S1
        /browse                       readers  hidden:/browse?list=subject hidden:/browse?list=title&target=vault
        /archives                     readers  hidden:/archives
        /archives/{id}                readers  hidden:/archives/vault
        /collections                  readers  hidden:/collections
        /suggest                      readers  hidden:/suggest?q=cla hidden:/suggest?q=cla&target=vault
        /export                       readers  hidden:/export?q=moon hidden:/export?pick=target%3Dvault%26id%3DS1
        /api/search                   readers  hidden:/api/search?q=moon hidden:/api/search?q=moon&target=vault
        /api/record                   readers  hidden:/api/record?target=vault&identifier=S1
        /api/targets                  readers  hidden:/api/targets
        /api/collections              readers  hidden:/api/collections
        /api/concepts                 readers  hidden:/api/concepts?q=classified hidden:/api/concepts?q=cla
        /api/expand                   readers  hidden:/api/expand?q=about(classified) hidden:/api/expand?q=moon
        /sru/{id?}                    readers  hidden:/sru?query=moon hidden:/sru/vault hidden:/sru?scanClause=dc.subject=a
        /oai                          readers  hidden:/oai?verb=ListSets hidden:/oai?verb=ListIdentifiers&metadataPrefix=opac&set=vault
        /oai                          readers  hidden:/oai?verb=GetRecord&metadataPrefix=opac&identifier=oai:x:vault/S1
        /schemas/{name}.xsd           anyone   /schemas/record.xsd
        /api/thesaurus/exchange       nodes    post:/api/thesaurus/exchange
        /thesaurus                    readers  hidden:/thesaurus?q=classified
        /thesaurus/list               readers  hidden:/thesaurus/list
        /thesaurus/concept            readers  /thesaurus/concept?id=x
        /thesaurus/candidates         proposers /thesaurus/candidates
        /thesaurus/propose            proposers /thesaurus/propose
        /thesaurus/edit               keepers  /thesaurus/edit?id=x
        /thesaurus/vocabularies       keepers  /thesaurus/vocabularies /thesaurus/vocabularies?handler=export
        soap:LookUpConcepts           readers  hidden:<LookUpConcepts><request><Text>classified</Text></request></LookUpConcepts>
        soap:Expand                   readers  hidden:<Expand><request><Query>moon</Query></request></Expand>
        soap:ListTargets              readers  hidden:<ListTargets/>
        soap:ListCollections          readers  hidden:<ListCollections/>
        soap:Search                   readers  hidden:<Search><request><Query>moon</Query></request></Search>
        soap:GetRecord                readers  hidden:<GetRecord><request><Target>vault</Target><Identifier>S1</Identifier></request></GetRecord>
        /account                      users    /account
        /account/alerts               users    /account/alerts
        /account/alerts/{id}          users    /account/alerts/new
        /account/inbox                users    /account/inbox
        /alerts/feed                  anyone   /alerts/feed?token=x
        /alerts/unsubscribe           anyone   /alerts/unsubscribe?token=x
        /api/profiles                 owners   /api/profiles
        /api/profiles/{id}            owners   /api/profiles/1
        /api/profiles/preview         owners   post:/api/profiles/preview
        soap:ListProfiles             owners   <ListProfiles/>
        soap:SaveProfile              owners   <SaveProfile><request><Id>1</Id></request></SaveProfile>
        soap:DeleteProfile            owners   <DeleteProfile><request><Id>1</Id></request></DeleteProfile>
        soap:PreviewProfile           owners   <PreviewProfile><request><Id>1</Id></request></PreviewProfile>
        /account/history              users    /account/history
        /account/lists                users    /account/lists
        /account/lists/{id}           users    /account/lists/9
        /admin                        admins   /admin /ADMIN/
        /admin/files                  admins   /admin/files
        /admin/files/edit             admins   /admin/files/edit?name=Metasearch.xml
        /admin/imports                admins   /admin/imports
        /admin/imports/{id}           admins   /admin/imports/1 /admin/imports/1?handler=rejected
        /admin/uploads                admins   post:/admin/uploads
        /admin/users                  admins   /admin/users
        /admin/users/{id}             admins   /admin/users/1
        /admin/queries                admins   /admin/queries
        /admin/actions                admins   /admin/actions
        """;

    private static IEnumerable<(string Route, string Audience, string Address, bool IsHidden)> Lines =>
        from line in Rules.Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        from address in line.Skip(2)
        select (line[0], line[1], address.Replace("hidden:", ""), address.StartsWith("hidden:", StringComparison.Ordinal));

    [Test]
    public void Every_route_and_operation_has_a_rule()
    {
        var routes = Server.Endpoints.OfType<RouteEndpoint>().Select(endpoint => "/" + endpoint.RoutePattern.RawText.TrimStart('/'));
        var operations = typeof(IOpacService).GetMethods().Select(method => "soap:" + method.Name);

        Assert.That(Lines.Select(line => line.Route).Distinct(), Is.EquivalentTo(routes.Concat(operations).Distinct()));
    }

    [Test]
    public async Task Each_route_admits_whom_its_rule_says([Values] bool isClosed)
    {
        Configure(Site, isClosed ? "<access groups='staff'/>" : "", hasVault: true);
        Site.User("program", "admin");
        var program = Stranger();
        program.Http.DefaultRequestHeaders.Authorization = Visitor.Basic("program");
        var readers = isClosed ? "" : "readers";
        (string Name, Visitor Visitor, string Admitted)[] callers =
        [
            ("stranger", Stranger(), readers), ("user", await NewUserAsync("user"), readers + " users" + (isClosed ? "" : " owners")),
                ("member", await NewUserAsync("member", "staff"), "readers owners users"),
            ("program", program, "readers nodes owners"), ("administrator", await NewUserAsync("boss", "admin"), "readers owners users proposers keepers admins"),
            ("cataloguer", await NewUserAsync("cat", "staff", "cataloguer"), "readers owners users proposers"),
            ("keeper", await NewUserAsync("keeper", "staff", "thesaurus"), "readers owners users proposers keepers"),
        ];

        var wrong = new List<string>();
        foreach (var (line, (name, visitor, admitted)) in Lines.SelectMany(line => callers.Select(caller => (line, caller))))
        {
            await AskAsync(visitor, line.Address);
            var isRefused = visitor.Status is 401 or 403 || visitor.Body.Contains("Sign in with HTTP Basic") || (visitor.Path.Contains("sign-in") && !line.Address.Contains("sign-in"));
            var isCrash = visitor.Status >= 500 && !isRefused && !visitor.Body.Contains("NotFoundFault");
            wrong.AddRange(isCrash || isRefused == (line.Audience == "anyone" || admitted.Contains(line.Audience)) ? [$"{name} {line.Address}: {visitor.Status}"] : []);
        }

        Assert.That(wrong, Is.Empty);
    }

    [Test]
    public async Task An_endpoint_without_a_policy_is_refused_to_everyone([Values("/unmarked", "/unnamed")] string address)
    {
        using var server = new TestServer(Site.User("boss", "admin"), addRoutes: MapRoutesWithoutPolicy);
        using var stranger = new Visitor(server.Address);
        using var administrator = new Visitor(server.Address);
        using var program = new Visitor(server.Address);
        await administrator.SignInAsync("boss");
        program.Http.DefaultRequestHeaders.Authorization = Visitor.Basic("boss");

        Assert.That((await stranger.GoAsync(address)).Path, Does.StartWith("/account/sign-in"));
        Assert.That((await administrator.GoAsync(address)).Status, Is.EqualTo(403));
        Assert.That((await program.GoAsync(address)).Status, Is.EqualTo(403));

        static void MapRoutesWithoutPolicy(IEndpointRouteBuilder routes)
        {
            routes.MapGet("/unmarked", () => "reached");
            routes.MapGet("/unnamed", () => "reached").RequireAuthorization();
        }
    }

    [TestCase("", "GET", "/nowhere", 404)]
    [TestCase("", "DELETE", "/api/search", 405)]
    [TestCase("", "GET", "/nowhere?sign-in", 401)]
    [TestCase("<access groups='staff'/>", "GET", "/nowhere", 401)]
    [TestCase("<access groups='staff'/>", "DELETE", "/healthz", 401)]
    public async Task Only_readers_learn_that_a_request_matches_no_route(string access, string method, string address, int status)
    {
        Site.Write("config/Metasearch.xml", $"<metasearch>{access}</metasearch>");
        using var request = new HttpRequestMessage(new HttpMethod(method), address);

        using var response = await Server.Http.SendAsync(request);

        Assert.That((int)response.StatusCode, Is.EqualTo(status));
    }

    [Test]
    public async Task To_others_a_restricted_archive_looks_like_one_that_does_not_exist()
    {
        using var without = Configure(new Workspace(), "", hasVault: false);
        using var plain = new TestServer(without);
        Configure(Site, "", hasVault: true).User("member", "Staff").User("other", "guests");
        using var control = new Visitor(plain.Address);
        var (stranger, member, other) = (Stranger(), Stranger(), Stranger());
        (member.Http.DefaultRequestHeaders.Authorization, other.Http.DefaultRequestHeaders.Authorization) = (Visitor.Basic("member"), Visitor.Basic("other"));

        foreach (var address in Lines.Where(line => line.IsHidden).Select(line => line.Address))
        {
            var expected = await AskAsync(control, address);
            // The member goes first, so that any cache holds the archive.
            Assert.That(await AskAsync(member, address), Is.Not.EqualTo(expected), address);
            Assert.That(await AskAsync(stranger, address), Is.EqualTo(expected), address);
            Assert.That(await AskAsync(other, address), Is.EqualTo(expected), address);
        }
    }

    [Test]
    public async Task No_form_of_an_account_or_the_console_works_without_its_token()
    {
        var boss = await NewUserAsync("boss", "admin");
        foreach (var line in Lines.Where(line => line.Route.StartsWith("/account", StringComparison.Ordinal) || line.Audience is "proposers" or "keepers" or "admins"))
        {
            await boss.SendAsync(HttpMethod.Post, line.Address.Replace("post:", ""), new MultipartFormDataContent { { new StringContent("title\nA"), "file", "a.csv" } });
            Assert.That((boss.Status, boss.Page.Text("h1")), Is.EqualTo((400, "That did not work")), line.Address);
        }
    }

    [Test]
    public void The_search_service_itself_closes_a_limited_installation()
    {
        using var installation = Configure(Site, "<access groups='*'/>", hasVault: true).User("user").Open();

        Assert.That(installation.Search.TargetsFor(Caller.Anonymous), Is.Empty);
        Assert.That(installation.Search.TargetsFor(new SignedInCaller(installation.Store.Users.Get("user"))).Select(target => target.Id), Is.EqualTo(new[] { "radio" }));
    }

    private static Workspace Configure(Workspace site, string access, bool hasVault)
    {
        site.Write("config/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        site.Catalogue("radio", "identifier,title,subject,date\nR1,Moon landing,Space,1969");
        site.Run("thesaurus", "collect", "radio");
        if (hasVault)
        {
            site.Catalogue("vault", "identifier,title,subject,date\nS1,Moon landing,Classified,1969", "<access groups='staff'/><logo path='../logo.svg'/>");
            site.Run("thesaurus", "collect", "vault");
        }

        site.Write("config/Metasearch.xml",
            $"<metasearch>{access}<collections><collection id='all'/>{(hasVault ? "<collection id='closed' targets='vault'/>" : "")}</collections></metasearch>");
        return site;
    }

    /// <returns>The status and the last showing of the body, without what differs between requests and servers.</returns>
    private static async Task<string> AskAsync(Visitor visitor, string address)
    {
        var call = address[0] == '<' ? address.Insert(address.IndexOfAny(['/', '>']), " xmlns='urn:opac:1'") : null;
        await (call is not null
            ? visitor.SendAsync(HttpMethod.Post, "/soap", new StringContent($"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>{call}</s:Body></s:Envelope>"))
            : visitor.SendAsync(address[0] == '/' ? HttpMethod.Get : HttpMethod.Post, address.Replace("post:", ""), null));
        visitor.Page.QuerySelectorAll(".results").SkipLast(1).ToList().ForEach(earlier => earlier.Remove());
        return visitor.Status + Regex.Replace(visitor.Page.DocumentElement.OuterHtml, @"(127\.0\.0\.1:|port>)\d+|traceId.:.[\w-]+|[\d:T-]{19}Z|-\d(?="")|\s", "");
    }
}
