using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Opac.Access.Soap;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Tests.Access.Auth;

/// <summary>
/// Walks every route and SOAP operation as each kind of caller. A new one fails here until it has its line.
/// </summary>
internal sealed class RouteRuleTests : OwnServerTest
{
    // Each line has a route, the audience that may use it, and one request to it. A request is an address to get, an
    // address after "post:", or the body of a SOAP call. Those marked "hidden:" would show the restricted archive to
    // callers who may see it.
    private const string Rules = """
        /healthz                     anyone     /healthz
        /opac.css                    anyone     /opac.css
        /opac.js                     anyone     /opac.js
        /logo                        anyone     /logo
        /logo                        anyone     hidden:/logo?target=vault
        /openapi/{documentName}.json anyone     /openapi/v1.json
        /account/sign-in             anyone     /account/sign-in
        /account/register            anyone     /account/register
        /account/reset               anyone     /account/reset
        /account/confirm             anyone     /account/confirm
        /                            readers    hidden:/
        /help                        readers    /help
        /search                      readers    hidden:/search?q=moon
        /search                      readers    hidden:/search?q=moon&target=vault
        /search                      readers    hidden:/search?q=classifed
        /search                      readers    hidden:/search?q=about(
        /search                      readers    hidden:/search?q=about(classified)
        /search                      readers    hidden:/search?collection=closed
        /record                      readers    hidden:/record?target=vault&id=S1
        /browse                      readers    hidden:/browse?list=subject
        /browse                      readers    hidden:/browse?list=title&target=vault
        /archives                    readers    hidden:/archives
        /archives/{id}               readers    hidden:/archives/vault
        /collections                 readers    hidden:/collections
        /suggest                     readers    hidden:/suggest?q=cla
        /suggest                     readers    hidden:/suggest?q=cla&target=vault
        /export                      readers    hidden:/export?q=moon
        /export                      readers    hidden:/export?pick=target%3Dvault%26id%3DS1
        /api/search                  readers    hidden:/api/search?q=moon
        /api/search                  readers    hidden:/api/search?q=moon&target=vault
        /api/record                  readers    hidden:/api/record?target=vault&identifier=S1
        /api/targets                 readers    hidden:/api/targets
        /api/collections             readers    hidden:/api/collections
        /api/concepts                readers    hidden:/api/concepts?q=classified
        /api/concepts                readers    hidden:/api/concepts?q=cla
        /api/expand                  readers    hidden:/api/expand?q=about(classified)
        /api/expand                  readers    hidden:/api/expand?q=moon
        /sru/{id?}                   readers    hidden:/sru?query=moon
        /sru/{id?}                   readers    hidden:/sru/vault
        /sru/{id?}                   readers    hidden:/sru?scanClause=dc.subject=a
        /oai                         readers    hidden:/oai?verb=ListSets
        /oai                         readers    hidden:/oai?verb=ListIdentifiers&metadataPrefix=opac&set=vault
        /oai                         readers    hidden:/oai?verb=GetRecord&metadataPrefix=opac&identifier=oai:x:vault/S1
        /schemas/{name}.xsd          anyone     /schemas/record.xsd
        /api/thesaurus/exchange      nodes      post:/api/thesaurus/exchange
        /thesaurus                   readers    hidden:/thesaurus?q=classified
        /thesaurus/list              readers    hidden:/thesaurus/list
        /thesaurus/concept           readers    /thesaurus/concept?id=x
        /thesaurus/candidates        proposers  /thesaurus/candidates
        /thesaurus/propose           proposers  /thesaurus/propose
        /thesaurus/edit              keepers    /thesaurus/edit?id=x
        /thesaurus/vocabularies      keepers    /thesaurus/vocabularies
        /thesaurus/vocabularies      keepers    /thesaurus/vocabularies?handler=export
        soap:LookUpConcepts          readers    hidden:<LookUpConcepts><request><Text>classified</Text></request></LookUpConcepts>
        soap:Expand                  readers    hidden:<Expand><request><Query>moon</Query></request></Expand>
        soap:ListTargets             readers    hidden:<ListTargets/>
        soap:ListCollections         readers    hidden:<ListCollections/>
        soap:Search                  readers    hidden:<Search><request><Query>moon</Query></request></Search>
        soap:GetRecord               readers    hidden:<GetRecord><request><Target>vault</Target><Identifier>S1</Identifier></request></GetRecord>
        /account                     users      /account
        /account/alerts              users      /account/alerts
        /account/alerts/{id}         users      /account/alerts/new
        /account/inbox               users      /account/inbox
        /alerts/feed                 anyone     /alerts/feed?token=x
        /alerts/unsubscribe          anyone     /alerts/unsubscribe?token=x
        /api/profiles                owners     /api/profiles
        /api/profiles/{id}           owners     /api/profiles/1
        /api/profiles/preview        owners     post:/api/profiles/preview
        soap:ListProfiles            owners     <ListProfiles/>
        soap:GetProfile              owners     <GetProfile><request><Id>1</Id></request></GetProfile>
        soap:SaveProfile             owners     <SaveProfile><request><Id>1</Id></request></SaveProfile>
        soap:DeleteProfile           owners     <DeleteProfile><request><Id>1</Id></request></DeleteProfile>
        soap:PreviewProfile          owners     <PreviewProfile><request><Id>1</Id></request></PreviewProfile>
        /api/history                 writers    /api/history?target=radio
        /api/record/reinstate        writers    post:/api/record/reinstate?target=radio&identifier=R9
        soap:GetCatalogueRecord      writers    <GetCatalogueRecord><request><Target>radio</Target><Identifier>R9</Identifier></request></GetCatalogueRecord>
        soap:AddRecord               writers    <AddRecord><request><Target>radio</Target><Field><Element>title</Element><Value>New</Value></Field></request></AddRecord>
        soap:ReplaceRecord           writers    <ReplaceRecord><request><Target>radio</Target><Identifier>R9</Identifier></request></ReplaceRecord>
        soap:PatchRecord             writers    <PatchRecord><request><Target>radio</Target><Identifier>R9</Identifier></request></PatchRecord>
        soap:WithdrawRecord          writers    <WithdrawRecord><request><Target>radio</Target><Identifier>R9</Identifier></request></WithdrawRecord>
        soap:ReinstateRecord         writers    <ReinstateRecord><request><Target>radio</Target><Identifier>R9</Identifier></request></ReinstateRecord>
        soap:GetHistory              writers    <GetHistory><request><Target>radio</Target><Identifier>R9</Identifier></request></GetHistory>
        /account/history             users      /account/history
        /account/lists               users      /account/lists
        /account/lists/{id}          users      /account/lists/9
        /cataloguing                 editors    /cataloguing
        /cataloguing/add             editors    /cataloguing/add?target=radio
        /cataloguing/edit            editors    /cataloguing/edit?target=radio&id=R1
        /cataloguing/versions        editors    /cataloguing/versions?target=radio&id=R1
        /cataloguing/conflicts       editors    /cataloguing/conflicts?target=radio
        /cataloguing/withdrawn       editors    /cataloguing/withdrawn?target=radio
        /cataloguing/subjects        editors    /cataloguing/subjects?target=radio&q=spa
        /admin                       admins     /admin
        /admin                       admins     /ADMIN/
        /admin/files                 admins     /admin/files
        /admin/files/edit            admins     /admin/files/edit?name=Metasearch.xml
        /admin/imports               admins     /admin/imports
        /admin/imports/{id}          admins     /admin/imports/1
        /admin/imports/{id}          admins     /admin/imports/1?handler=rejected
        /admin/history               admins     /admin/history
        /admin/history               admins     /admin/history?target=radio&set=1
        /admin/history/held          admins     /admin/history/held?target=radio
        /admin/history/tasks/{id}    admins     /admin/history/tasks/1
        /admin/uploads               admins     post:/admin/uploads
        /admin/users                 admins     /admin/users
        /admin/users/{id}            admins     /admin/users/1
        /admin/queries               admins     /admin/queries
        /admin/actions               admins     /admin/actions
        """;

    private const string StaffOnly = "<access groups='staff'/>";

    // These are the parts of a response that differ between requests and between servers.
    private static readonly string[] VaryingPatterns =
    [
        @"(127\.0\.0\.1:|port>)\d+", // The server's port.
        @"traceId.:.[\w-]+", // The trace id of a problem.
        @"[\d:T-]{19}Z", // A timestamp.
        @"-\d(?="")", // The number of a showing, at the end of an element's id.
        @"\s",
    ];

    private static IEnumerable<Rule> AllRules => Rules.Split('\n').Select(Rule.Parse);

    [Test]
    public void Every_route_and_operation_has_a_rule()
    {
        var endpoints = Server.Endpoints.OfType<RouteEndpoint>();
        var routes = endpoints.Select(endpoint => "/" + endpoint.RoutePattern.RawText.TrimStart('/'));
        var operations = SoapOperation.All.Select(operation => "soap:" + operation.Name);

        var routesWithRules = AllRules.Select(rule => rule.Route).Distinct();

        Assert.That(routesWithRules, Is.EquivalentTo(routes.Concat(operations).Distinct()));
    }

    [Test]
    public async Task Each_route_admits_whom_its_rule_says([Values] bool isClosed)
    {
        Configure(Site, access: isClosed ? StaffOnly : "", hasVault: true);
        var callers = await CreateCallersAsync(isClosed);

        var violations = new List<string>();
        foreach (var rule in AllRules)
        {
            foreach (var caller in callers)
            {
                await SendAsync(caller.Visitor, rule.Request);
                if (!WasTreatedByRule(caller, rule))
                {
                    violations.Add($"{caller.Name} {rule.Request}: {caller.Visitor.Status}");
                }
            }
        }

        Assert.That(violations, Is.Empty);
    }

    [Test]
    public async Task An_endpoint_without_a_policy_is_refused_to_everyone(
        [Values("/unmarked", "/unnamed")] string address
    )
    {
        using var server = new TestServer(Site.AddUser("boss", "admin"), addRoutes: MapRoutesWithoutPolicy);
        using var stranger = new Visitor(server.Address);
        using var administrator = new Visitor(server.Address);
        using var program = new Visitor(server.Address);
        await administrator.SignInAsync("boss");
        program.Http.DefaultRequestHeaders.Authorization = Visitor.BasicCredentials("boss");

        await stranger.GoAsync(address);
        await administrator.GoAsync(address);
        await program.GoAsync(address);

        Assert.That(stranger.Path, Does.StartWith("/account/sign-in"));
        Assert.That(administrator.Status, Is.EqualTo(403));
        Assert.That(program.Status, Is.EqualTo(403));

        static void MapRoutesWithoutPolicy(IEndpointRouteBuilder routes)
        {
            routes.MapGet("/unmarked", () => "reached");
            routes.MapGet("/unnamed", () => "reached").RequireAuthorization();
        }
    }

    [TestCase("", "GET", "/nowhere", 404)]
    [TestCase("", "DELETE", "/api/search", 405)]
    [TestCase("", "GET", "/nowhere?sign-in", 401)]
    [TestCase(StaffOnly, "GET", "/nowhere", 401)]
    [TestCase(StaffOnly, "DELETE", "/healthz", 401)]
    public async Task Only_readers_learn_that_a_request_matches_no_route(
        string access,
        string method,
        string address,
        int status
    )
    {
        Site.Write("config/Metasearch.xml", $"<metasearch>{access}</metasearch>");
        using var request = new HttpRequestMessage(new HttpMethod(method), address);

        using var response = await Server.Http.SendAsync(request);

        Assert.That((int)response.StatusCode, Is.EqualTo(status));
    }

    [Test]
    public async Task To_others_a_restricted_archive_looks_like_one_that_does_not_exist()
    {
        using var siteWithoutVault = new Workspace();
        Configure(siteWithoutVault, access: "", hasVault: false);
        using var serverWithoutVault = new TestServer(siteWithoutVault);
        using var visitorWithoutVault = new Visitor(serverWithoutVault.Address);

        Configure(Site, access: "", hasVault: true);
        Site.AddUser("member", "Staff").AddUser("other", "guests");
        var stranger = NewVisitor();
        var member = CreateProgram("member");
        var otherUser = CreateProgram("other");

        foreach (var request in AllRules.Where(rule => rule.IsHidden).Select(rule => rule.Request))
        {
            var expected = await GetComparableResponseAsync(visitorWithoutVault, request);

            // The member goes first, so that any cache holds the archive.
            Assert.That(await GetComparableResponseAsync(member, request), Is.Not.EqualTo(expected), request);
            Assert.That(await GetComparableResponseAsync(stranger, request), Is.EqualTo(expected), request);
            Assert.That(await GetComparableResponseAsync(otherUser, request), Is.EqualTo(expected), request);
        }
    }

    [Test]
    public async Task No_form_of_an_account_or_the_console_works_without_its_token()
    {
        var boss = await NewUserAsync("boss", "admin");

        foreach (var rule in AllRules.Where(IsForAccountOrConsole))
        {
            var formWithoutToken = new MultipartFormDataContent { { new StringContent("title\nA"), "file", "a.csv" } };
            await boss.SendAsync(HttpMethod.Post, rule.Request.Replace("post:", ""), formWithoutToken);

            Assert.That(boss.Status, Is.EqualTo(400), rule.Request);
            Assert.That(boss.Page.Text("h1"), Is.EqualTo("That did not work"), rule.Request);
        }

        static bool IsForAccountOrConsole(Rule rule) =>
            rule.Route.StartsWith("/account", StringComparison.Ordinal)
            || rule.Audience is "proposers" or "keepers" or "admins";
    }

    [Test]
    public void The_search_service_itself_closes_a_limited_installation()
    {
        Configure(Site, access: "<access groups='*'/>", hasVault: true);
        using var installation = Site.AddUser("user").Open();
        var user = new SignedInCaller(installation.Store.Users.Get("user"));

        Assert.That(installation.Search.TargetsFor(Caller.Anonymous), Is.Empty);
        Assert.That(installation.Search.TargetsFor(user).Select(target => target.Id), Is.EqualTo(new[] { "radio" }));
    }

    /// <param name="access">The element that says who may use the whole installation, or empty for anyone.</param>
    /// <param name="hasVault">Whether to add the restricted archive, with a logo, concepts and a collection.</param>
    private static void Configure(Workspace site, string access, bool hasVault)
    {
        site.Write("config/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        site.AddCatalogue("radio", "identifier,title,subject,date\nR1,Moon landing,Space,1969");
        site.Run("thesaurus", "collect", "radio");
        var collections = "<collection id='all'/>";

        if (hasVault)
        {
            const string VaultRows = "identifier,title,subject,date\nS1,Moon landing,Classified,1969";
            site.AddCatalogue("vault", VaultRows, StaffOnly + "<logo path='../logo.svg'/>");
            site.Run("thesaurus", "collect", "vault");
            collections += "<collection id='closed' targets='vault'/>";
        }

        site.Write(
            "config/Metasearch.xml",
            $"<metasearch>{access}<collections>{collections}</collections></metasearch>"
        );
    }

    /// <param name="isClosed">Whether only the group "staff" and administrators may read the installation.</param>
    private async Task<TestCaller[]> CreateCallersAsync(bool isClosed)
    {
        Site.AddUser("program", "admin");
        var program = CreateProgram("program");
        var user = await NewUserAsync("user");
        var member = await NewUserAsync("member", "staff");
        var administrator = await NewUserAsync("boss", "admin");
        var cataloguer = await NewUserAsync("cat", "staff", "cataloguer");
        var keeper = await NewUserAsync("keeper", "staff", "thesaurus");
        string[] cataloguerAudiences = ["readers", "owners", "users", "proposers", "editors", "writers"];

        return
        [
            new("stranger", NewVisitor(), isClosed ? [] : ["readers"]),
            new("user", user, isClosed ? ["users"] : ["readers", "owners", "users"]),
            new("member", member, ["readers", "owners", "users"]),
            new("program", program, ["readers", "nodes", "owners", "writers"]),
            new("administrator", administrator, [.. cataloguerAudiences, "keepers", "admins"]),
            new("cataloguer", cataloguer, cataloguerAudiences),
            new("keeper", keeper, ["readers", "owners", "users", "proposers", "keepers"]),
        ];
    }

    /// <summary>Creates a visitor that has no session, and sends the user's password with each request.</summary>
    private Visitor CreateProgram(string userName)
    {
        var program = NewVisitor();
        program.Http.DefaultRequestHeaders.Authorization = Visitor.BasicCredentials(userName);
        return program;
    }

    /// <summary>
    /// Tells whether the caller's last request was admitted or refused as the rule says, with no crash.
    /// </summary>
    private static bool WasTreatedByRule(TestCaller caller, Rule rule)
    {
        var visitor = caller.Visitor;
        var wasSentToSignIn = visitor.Path.Contains("sign-in") && !rule.Request.Contains("sign-in");
        var wasRefused =
            visitor.Status is 401 or 403 || visitor.Body.Contains("Sign in with HTTP Basic") || wasSentToSignIn;

        var isInAudience = rule.Audience == "anyone" || caller.Audiences.Contains(rule.Audience);
        if (!isInAudience)
        {
            return wasRefused;
        }

        // A SOAP fault has the status 500 too, and some of the calls name what is not there.
        var hasCrashed = visitor.Status >= 500 && !visitor.Body.Contains("NotFoundFault");
        return !wasRefused && !hasCrashed;
    }

    /// <returns>
    /// The status and the last showing of the body, without what differs between requests and servers.
    /// </returns>
    private static async Task<string> GetComparableResponseAsync(Visitor visitor, string request)
    {
        await SendAsync(visitor, request);
        foreach (var earlierShowing in visitor.Page.QuerySelectorAll(".results").SkipLast(1).ToList())
        {
            earlierShowing.Remove();
        }

        var body = visitor.Page.DocumentElement.OuterHtml;
        return visitor.Status + Regex.Replace(body, string.Join('|', VaryingPatterns), "");
    }

    private static Task<Visitor> SendAsync(Visitor visitor, string request)
    {
        if (request.StartsWith('<'))
        {
            var endOfOperationName = request.IndexOfAny(['/', '>']);
            var call = request.Insert(endOfOperationName, " xmlns='urn:opac:1'");
            var envelope =
                $"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>{call}</s:Body></s:Envelope>";
            return visitor.SendAsync(HttpMethod.Post, "/soap", new StringContent(envelope, Encoding.UTF8, "text/xml"));
        }

        var method = request.StartsWith('/') ? HttpMethod.Get : HttpMethod.Post;
        return visitor.SendAsync(method, request.Replace("post:", ""), content: null);
    }

    /// <summary>One line of <see cref="Rules"/>.</summary>
    private sealed record Rule(string Route, string Audience, string Request, bool IsHidden)
    {
        public static Rule Parse(string line)
        {
            if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var route, var audience, var request])
            {
                throw new FormatException($"Expected a route, an audience and one request: {line}");
            }

            var isHidden = request.StartsWith("hidden:", StringComparison.Ordinal);
            return new Rule(route, audience, request.Replace("hidden:", ""), isHidden);
        }
    }

    /// <summary>A kind of caller, and the audiences of <see cref="Rules"/> that it belongs to.</summary>
    private sealed record TestCaller(string Name, Visitor Visitor, string[] Audiences);
}
