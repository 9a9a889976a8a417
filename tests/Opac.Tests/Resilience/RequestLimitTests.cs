using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using static Opac.Tests.Support.LongText;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on what a client sends, tried just past it.</summary>
internal sealed class RequestLimitTests : SmallHeapServerTest
{
    private const int Kilobyte = 1 << 10;
    private const int Megabyte = 1 << 20;
    private const long Gigabyte = 1 << 30;

    private const int MaxListRecords = 5000;
    private const int MaxZ3950Connections = 256;

    // This is more than any limit on the things that a user keeps.
    private const int MaxAttempts = 299;

    private static readonly string[] PostRoutes = ["/soap", "/sru", "/oai", "/search", "/api/profiles"];

    [TestCaseSource(nameof(ListAddressesPastLimits))]
    public async Task An_address(string address, string error)
    {
        using var visitor = new Visitor(Address);

        await visitor.GoAsync(address);

        Assert.That(visitor.Body, Does.Contain(error));
    }

    [Test]
    public async Task The_length_of_an_address()
    {
        var response = await SendRawHttpAsync($"GET /search?q={Repeat("a", 64 * Kilobyte)} HTTP/1.1", "Host: a");

        Assert.That(response, Does.StartWith("HTTP/1.1 414"));
    }

    [Test]
    public async Task A_body([ValueSource(nameof(PostRoutes))] string route, [Values] bool isInChunks)
    {
        using var visitor = new Visitor(Address);
        visitor.Http.DefaultRequestHeaders.ExpectContinue = true;
        visitor.Http.DefaultRequestHeaders.TransferEncodingChunked = isInChunks;
        visitor.Http.DefaultRequestHeaders.Authorization = Visitor.BasicCredentials("boss");

        await visitor.SendAsync(HttpMethod.Post, route, new StringContent(Repeat("a", Megabyte + 1)));

        Assert.That(visitor.Body, Does.Contain("limit of 1 MB"));
    }

    [TestCase("/admin/uploads", (4 * Gigabyte) + 1, "limit of 4 GB")]
    [TestCase("/thesaurus/vocabularies", (100 * Megabyte) + 1, "limit of 100 MB")]
    public async Task An_upload_is_refused_before_it_is_sent(string route, long bytes, string error)
    {
        using var boss = await new Visitor(Address).SignInAsync("boss");

        var response = await SendRawHttpAsync(
            $"POST {route} HTTP/1.1",
            "Host: a",
            $"Cookie: {boss.Cookies}",
            "Connection: close",
            "Content-Type: multipart/form-data; boundary=b",
            $"Content-Length: {bytes}"
        );

        Assert.That(response, Does.Contain(error));
    }

    [Test]
    public async Task The_levels_of_a_tree()
    {
        var tree = Repeat("<Operator>Or</Operator><Operand>", 33) + "<Value>a</Value>" + Repeat("</Operand>", 33);

        var response = await SearchBySoapAsync($"<Tree>{tree}</Tree>");

        Assert.That(response, Does.Contain("limit of 32 levels"));
    }

    [Test]
    public async Task The_nodes_that_a_search_passes()
    {
        var passedNodes = Numbered(9, number => $"<Via>node{number}/a</Via>");

        var response = await SearchBySoapAsync("<Query>a</Query>" + passedNodes);

        Assert.That(response, Does.Contain("more than 8 nodes"));
    }

    [Test]
    public async Task A_Z3950_request()
    {
        // This starts an Init request, and announces one byte more than the limit.
        var header = Convert.FromHexString("B483100001");

        var response = await SendBytesAsync(Z3950Port, header);

        Assert.That(response, Does.Contain("limit of 1 MB"));
    }

    [Test]
    public void Z3950_result_sets_and_records()
    {
        var searches = Repeat("find moon\n", 101);
        var commands = $"open tcp:127.0.0.1:{Z3950Port}/c\n{searches}show 1+1+1\nshow 1+201+2\nquit\n";

        var client = Processes.Run(Needs.Program("yaz-client"), "-f", Site.Write("commands", commands));

        // Set 101 has pushed out set 1, which gets diagnostic 30. Of 201 records from set 2, only 200 come at once.
        Assert.That(client.FlatOutput, Does.Match(@"setno 101.*\[30\].*Records: 200 "));
    }

    [Test]
    public async Task Z3950_connections()
    {
        var clients = Enumerable.Range(0, MaxZ3950Connections).Select(_ => Connect(Z3950Port)).ToList();

        var response = await SendBytesAsync(Z3950Port, []);
        foreach (var client in clients)
        {
            await CloseAndWaitForServerAsync(client);
        }

        Assert.That(response, Does.Contain("limit of 256 connections"));
    }

    [Test]
    public async Task A_password()
    {
        using var user = await SignInNewUserAsync("wordy");
        await user.GoAsync("/account");

        string[] entries = ["password-now=" + Workspace.Password, "password-new=" + Repeat("a", 1025)];
        await user.PressAsync("Change the password", entries);

        Assert.That(user.Message, Does.Contain("from 8 to 1,024"));
    }

    [Test]
    public async Task Keys()
    {
        using var user = await SignInNewUserAsync("locksmith");

        var firstRefused = await FindFirstRefusedAsync("limit of 20 keys", number => MakeKeyAsync(user, $"k{number}"));

        Assert.That(firstRefused, Is.EqualTo(21));
    }

    [Test]
    public async Task Lists()
    {
        using var user = await SignInNewUserAsync("lister");

        var firstRefused = await FindFirstRefusedAsync("100 lists", SaveToNewListAsync);

        Assert.That(firstRefused, Is.EqualTo(101));

        Task<string> SaveToNewListAsync(int number) => SaveToListAsync(user, $"list {number}", first: 1, count: 1);
    }

    [Test]
    public async Task The_records_of_a_list()
    {
        const int BatchSize = 500;
        using var user = await SignInNewUserAsync("collector");

        var firstRefused = await FindFirstRefusedAsync("5,000 records", SaveBatchAsync);

        Assert.That(firstRefused, Is.EqualTo(11));

        // Ten batches fill the list, and the eleventh holds one record.
        Task<string> SaveBatchAsync(int number)
        {
            var savedCount = BatchSize * (number - 1);
            var count = savedCount < MaxListRecords ? BatchSize : 1;
            return SaveToListAsync(user, "all", first: savedCount + 1, count);
        }
    }

    [Test]
    public async Task Profiles()
    {
        using var user = await SignInNewUserAsync("watcher");

        var firstRefused = await FindFirstRefusedAsync("limit of 200 profiles", AddProfileAsync);

        Assert.That(firstRefused, Is.EqualTo(201));

        async Task<string> AddProfileAsync(int number)
        {
            using var response = await user.Http.PostAsJsonAsync("/api/profiles", new { query = $"w{number}" });
            return await response.Content.ReadAsStringAsync();
        }
    }

    protected override void PrepareSite()
    {
        Site.AddCatalogue(
            "c",
            "identifier,title" + Numbered(MaxListRecords + 1, number => $"\nR{number},Moon {number}")
        );
        Site.AddUser("boss", "admin");
        Site.WriteTarget("peer", $"<server url='{Address}/soap'/>", "peer");
    }

    private static IEnumerable<TestCaseData> ListAddressesPastLimits()
    {
        var longQuery = Repeat("a", 4097);
        var deepQuery = Repeat("(", 33) + "a" + Repeat(")", 33);
        foreach (var route in new[] { "/api/search?q=", "/search?q=", "/sru?query=" })
        {
            yield return Case(route + "long", route + longQuery, "4,096 characters");
            yield return Case(route + "deep", route + deepQuery, "32 levels");
        }

        var manyWords = string.Join(',', Enumerable.Repeat('a', 33));
        var manyRows = Numbered(13, number => $"term{number}=a&");
        var manyRefinements = Numbered(21, number => $"&within=w{number}");
        yield return Case("records", "/api/search?q=a&limit=1001", "1,000");
        yield return Case("page size", "/search?q=a&size=1001", "1,000");
        yield return Case("near", $"/api/search?q=near(({manyWords}),1)", "limit of 32");
        yield return Case("rows", "/search?" + manyRows, "12 rows");
        yield return Case("refinements", "/search?q=a" + manyRefinements, "20 refinements");

        static TestCaseData Case(string name, string address, string error) =>
            new TestCaseData(address, error).SetArgDisplayNames(name);
    }

    /// <summary>Makes attempts, numbered from 1, until the answer to one holds the error.</summary>
    /// <returns>The number of that attempt, or null if none was refused.</returns>
    private static async Task<int?> FindFirstRefusedAsync(string error, Func<int, Task<string>> attempt)
    {
        for (var number = 1; number <= MaxAttempts; number++)
        {
            var answer = await attempt(number);
            if (answer.Contains(error, StringComparison.Ordinal))
            {
                return number;
            }
        }

        return null;
    }

    private static async Task<string> MakeKeyAsync(Visitor user, string label)
    {
        await user.GoAsync("/account");
        await user.PressAsync("Make a key", $"label={label}");
        return user.Body;
    }

    /// <summary>Saves a range of the catalogue's records to a list, and returns what the page says about it.</summary>
    private static async Task<string> SaveToListAsync(Visitor user, string list, int first, int count)
    {
        await user.GoAsync("/account");
        var antiforgeryToken = user.Page.QuerySelector("input[type=hidden][name*=oken]");
        var picks = Enumerable.Range(first, count).Select(number => $"target=c&id=R{number}");
        KeyValuePair<string, string>[] form =
        [
            .. picks.Select(pick => KeyValuePair.Create("pick", pick)),
            new("do", "add"),
            new("name", list),
            new(antiforgeryToken.GetAttribute("name"), antiforgeryToken.GetAttribute("value")),
        ];

        await user.SendAsync(HttpMethod.Post, "/account/lists", new FormUrlEncodedContent(form));
        return user.Message;
    }

    private static TcpClient Connect(int port) => new("127.0.0.1", port);

    /// <summary>Waits until the server has closed its side too, so that the next test finds the slot free.</summary>
    private static async Task CloseAndWaitForServerAsync(TcpClient client)
    {
        var stream = client.GetStream();
        client.Client.Shutdown(SocketShutdown.Send);
        await stream.CopyToAsync(Stream.Null);
        client.Dispose();
    }

    /// <summary>Sends bytes, and returns as text all that the server sends until it closes the connection.</summary>
    private static async Task<string> SendBytesAsync(int port, byte[] bytes)
    {
        using var client = Connect(port);
        await client.GetStream().WriteAsync(bytes);
        return await new StreamReader(client.GetStream()).ReadToEndAsync();
    }

    /// <summary>Sends the head of a request that HttpClient would not send, and no body.</summary>
    private Task<string> SendRawHttpAsync(params string[] lines)
    {
        var head = string.Join("\r\n", lines) + "\r\n\r\n";
        return SendBytesAsync(new Uri(Address).Port, Encoding.ASCII.GetBytes(head));
    }

    private async Task<string> SearchBySoapAsync(string request)
    {
        var envelope =
            "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
            + $"<Search xmlns='urn:opac:1'><request>{request}</request></Search>"
            + "</s:Body></s:Envelope>";

        using var visitor = new Visitor(Address);
        await visitor.SendAsync(HttpMethod.Post, "/soap", new StringContent(envelope, Encoding.UTF8, "text/xml"));
        return visitor.Body;
    }

    private Task<Visitor> SignInNewUserAsync(string name)
    {
        Site.AddUser(name);
        return new Visitor(Address).SignInAsync(name);
    }
}
