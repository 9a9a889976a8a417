using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on what a client sends, tried just past it.</summary>
internal sealed class RequestLimitTests : CappedNodeTest
{
    private const int Megabyte = 1 << 20;

    private static readonly string[] PostedTo = ["/soap", "/sru", "/oai", "/search", "/api/profiles"];

    private static IEnumerable<TestCaseData> Addresses()
    {
        static TestCaseData Case(string name, string address, string refusal) => new TestCaseData(address, refusal).SetArgDisplayNames(name);
        string tooLong = new('a', 4097), tooDeep = new string('(', 33) + "a" + new string(')', 33);
        foreach (var route in new[] { "/api/search?q=", "/search?q=", "/sru?query=" })
        {
            yield return Case(route + "long", route + tooLong, "4,096 characters");
            yield return Case(route + "deep", route + tooDeep, "32 levels");
        }

        yield return Case("records", "/api/search?q=a&limit=1001", "1,000");
        yield return Case("page size", "/search?q=a&size=1001", "1,000");
        yield return Case("near", $"/api/search?q=near(({string.Join(',', Enumerable.Repeat('a', 33))}),1)", "limit of 32");
        yield return Case("rows", "/search?" + Each(13, number => $"term{number}=a&"), "12 rows");
        yield return Case("refinements", "/search?q=a" + Each(21, number => $"&within=w{number}"), "20 refinements");
    }

    [TestCaseSource(nameof(Addresses))]
    public async Task An_address(string address, string refusal)
    {
        using var visitor = new Visitor(Address);
        Assert.That((await visitor.GoAsync(address)).Body, Does.Contain(refusal));
    }

    [Test]
    public async Task The_length_of_an_address() => Assert.That(await SendAsync($"GET /search?q={new string('a', 64 << 10)} HTTP/1.1\r\nHost: a\r\n\r\n"), Does.StartWith("HTTP/1.1 414"));

    [Test]
    public async Task A_body([ValueSource(nameof(PostedTo))] string route, [Values] bool isInChunks)
    {
        using var visitor = new Visitor(Address);
        visitor.Http.DefaultRequestHeaders.ExpectContinue = true;
        visitor.Http.DefaultRequestHeaders.TransferEncodingChunked = isInChunks;
        visitor.Http.DefaultRequestHeaders.Authorization = Visitor.Basic("boss");
        Assert.That((await visitor.SendAsync(HttpMethod.Post, route, new StringContent(new string('a', Megabyte + 1)))).Body, Does.Contain("limit of 1 MB"));
    }

    [TestCase("/admin/uploads", (4L << 30) + 1, "limit of 4 GB")]
    [TestCase("/thesaurus/vocabularies", (100 * Megabyte) + 1, "limit of 100 MB")]
    public async Task An_upload_is_refused_before_it_is_sent(string route, long bytes, string refusal)
    {
        using var boss = await new Visitor(Address).SignInAsync("boss");
        var head = $"POST {route} HTTP/1.1\r\nHost: a\r\nCookie: {boss.Cookies}\r\nConnection: close\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: {bytes}\r\n\r\n";
        Assert.That(await SendAsync(head), Does.Contain(refusal));
    }

    [Test]
    public async Task The_levels_of_a_tree() => Assert.That(
        await SoapAsync($"<Tree>{Each(33, _ => "<Operator>Or</Operator><Operand>")}<Value>a</Value>{Each(33, _ => "</Operand>")}</Tree>"), Does.Contain("limit of 32 levels"));

    [Test]
    public async Task The_nodes_that_a_search_passes() =>
        Assert.That(await SoapAsync("<Query>a</Query>" + Each(9, number => $"<Via>node{number}/a</Via>")), Does.Contain("more than 8 nodes"));

    [Test]
    public async Task A_Z3950_request() => Assert.That(await SendAsync(Z3950Port, Convert.FromHexString("B483100001")), Does.Contain("limit of 1 MB"));

    [Test]
    public void Z3950_result_sets_and_records()
    {
        var commands = Site.Write("commands", $"open tcp:127.0.0.1:{Z3950Port}/c\n{Each(101, _ => "find moon\n")}show 1+1+1\nshow 1+201+2\nquit\n");
        Assert.That(Processes.Run(Needs.Program("yaz-client"), "-f", commands).Flat, Does.Match(@"setno 101.*\[30\].*Records: 200 "));
    }

    [Test]
    public async Task Z3950_connections()
    {
        var open = Enumerable.Range(0, 256).Select(_ => new TcpClient("127.0.0.1", Z3950Port)).ToList();
        var answer = await SendAsync(Z3950Port, []);
        foreach (var client in open)
        {
            // Waiting for the server's side to end frees the places for the next test.
            var stream = client.GetStream();
            client.Client.Shutdown(SocketShutdown.Send);
            await stream.CopyToAsync(Stream.Null);
            client.Dispose();
        }

        Assert.That(answer, Does.Contain("limit of 256 connections"));
    }

    [Test]
    public async Task A_password()
    {
        using var user = await NewUserAsync("wordy");
        await (await user.GoAsync("/account")).PressAsync("Change the password", "password-now=" + Workspace.Password, "password-new=" + new string('a', 1025));
        Assert.That(user.Message, Does.Contain("from 8 to 1,024"));
    }

    [Test]
    public async Task Keys()
    {
        using var user = await NewUserAsync("locksmith");
        Assert.That(await FirstRefusedAsync("limit of 20 keys", async number => (await (await user.GoAsync("/account")).PressAsync("Make a key", $"label=k{number}")).Body), Is.EqualTo(21));
    }

    [Test]
    public async Task Lists()
    {
        using var user = await NewUserAsync("lister");
        Assert.That(await FirstRefusedAsync("100 lists", number => SaveAsync(user, $"list {number}", 1, 1)), Is.EqualTo(101));
    }

    [Test]
    public async Task The_records_of_a_list()
    {
        using var user = await NewUserAsync("collector");
        Assert.That(await FirstRefusedAsync("5,000 records", number => SaveAsync(user, "all", (500 * number) - 499, number <= 10 ? 500 : 1)), Is.EqualTo(11));
    }

    [Test]
    public async Task Profiles()
    {
        using var user = await NewUserAsync("watcher");
        Assert.That(
            await FirstRefusedAsync("limit of 200 profiles", async number =>
                await (await user.Http.PostAsJsonAsync("/api/profiles", new { query = $"w{number}" })).Content.ReadAsStringAsync()),
            Is.EqualTo(201));
    }

    protected override void Prepare() => Site.Catalogue("c", "identifier,title" + Each(5001, number => $"\nR{number},Moon {number}")).User("boss", "admin")
        .Target("peer", $"<server url='{Address}/soap'/>", "peer");

    private static string Each(int count, Func<int, string> text) => string.Concat(Enumerable.Range(1, count).Select(text));

    /// <returns>The number of the first attempt whose answer has that text; 0 for none.</returns>
    private static async Task<int> FirstRefusedAsync(string refusal, Func<int, Task<string>> attempt)
    {
        for (var number = 1; number < 300; number++)
        {
            if ((await attempt(number)).Contains(refusal, StringComparison.Ordinal))
            {
                return number;
            }
        }

        return 0;
    }

    private static async Task<string> SaveAsync(Visitor user, string list, int first, int count)
    {
        var token = (await user.GoAsync("/account")).Page.QuerySelector("input[type=hidden][name*=oken]");
        var form = Enumerable.Range(first, count).Select(number => KeyValuePair.Create("pick", $"target=c&id=R{number}"))
            .Concat([new("do", "add"), new("name", list), new(token.GetAttribute("name"), token.GetAttribute("value"))]);
        return (await user.SendAsync(HttpMethod.Post, "/account/lists", new FormUrlEncodedContent(form))).Message;
    }

    private static async Task<string> SendAsync(int port, byte[] bytes)
    {
        using var client = new TcpClient("127.0.0.1", port);
        await client.GetStream().WriteAsync(bytes);
        return await new StreamReader(client.GetStream()).ReadToEndAsync();
    }

    private Task<string> SendAsync(string request) => SendAsync(new Uri(Address).Port, Encoding.ASCII.GetBytes(request));

    private async Task<string> SoapAsync(string request)
    {
        using var visitor = new Visitor(Address);
        var envelope = $"<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body><Search xmlns='urn:opac:1'><request>{request}</request></Search></s:Body></s:Envelope>";
        return (await visitor.SendAsync(HttpMethod.Post, "/soap", new StringContent(envelope, null, "text/xml"))).Body;
    }

    private Task<Visitor> NewUserAsync(string name)
    {
        Site.User(name);
        return new Visitor(Address).SignInAsync(name);
    }
}
