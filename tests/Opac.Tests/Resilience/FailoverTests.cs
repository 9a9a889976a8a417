using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Opac.Tests.Resilience;

/// <summary>
/// Two real nodes behind nginx, on a PostgreSQL of their own, which fail in turn while a user searches.
/// </summary>
[External]
internal sealed class FailoverTests
{
    private const int BaseRecordCount = 3000;
    private const string TitlePrefix = "Take ";

    [Test]
    public async Task Behind_nginx_a_killed_node_and_a_crashed_database_lose_no_record_or_session_and_give_no_wrong_answer()
    {
        PostgreSqlServer.RequireInstalled();
        using var database = PostgreSqlServer.CreateAndStart();
        using var first = CreateNode(database);
        using var second = CreateNode(database);
        first.Site.AddUser("ada", "staff");
        Import(first, generation: 1);
        await Task.WhenAll(first.StartAndWaitAsync(), second.StartAndWaitAsync());
        using var proxy = new Nginx(first.Address, prefix: "", second.Address);
        using var ada = await new Visitor(proxy.Address).SignInAsync("ada");
        var searcher = new ConstantSearcher(ada.Http) { CommittedGeneration = 1 };
        searcher.Start();

        Import(second, generation: 2);
        searcher.CommittedGeneration = 2;
        await searcher.WaitForCorrectAnswersAsync();

        // The second node dies, and then the database crashes in the middle of an import.
        using (var heldImport = StartHeldImport(first))
        {
            second.Kill();
            await searcher.WaitForCorrectAnswersAsync();

            database.Crash();
            await Processes.WaitUntilAsync(async () => await first.ReadHealthAsync() == "the store cannot be read\n");
            database.Start();
            Assert.That(Processes.WaitForResult(heldImport).Exit, Is.EqualTo(ExitCodes.NothingDone));
        }

        await searcher.WaitForCorrectAnswersAsync();

        // The second node misses an import, comes back, and has to take over from the first.
        Import(first, generation: 3);
        searcher.CommittedGeneration = 3;
        await second.StartAndWaitAsync();
        first.Kill();
        await searcher.WaitForCorrectAnswersAsync();
        await searcher.StopAsync();

        Assert.That(second.Site.SearchOutcome("title:3"), Is.EqualTo($"ok {CountRecords(generation: 3)}"));
        await ada.GoAsync("/account");
        Assert.That(ada.Page.Text("h1"), Is.EqualTo("ada"));
    }

    private static Node CreateNode(PostgreSqlServer database)
    {
        var node = new Node();
        node.Site.ConnectionString = database.Root.ConnectionString;
        node.Site.WriteTarget("radio", "<access groups='staff'/>");
        return node;
    }

    private static void Import(Node node, int generation)
    {
        var import = node.Site.Import("radio", CreateCsv(generation));
        Assert.That(import.Exit, Is.Zero, import.Error);
    }

    /// <summary>
    /// Starts an import whose rejections fill the pipe, so it stays in its transaction until they are read.
    /// </summary>
    private static Process StartHeldImport(Node node)
    {
        var file = node.Site.Write("held.csv", CreateCsv(generation: 9) + LongText.Repeat("\n,No identifier", 4000));
        var import = node.Site.StartExecutable("import", "radio", file);
        import.StandardError.ReadLine();
        return import;
    }

    // Both the titles and the number of records tell a generation, so a mixture of two would show.
    private static string CreateCsv(int generation)
    {
        var rows = Enumerable.Range(0, CountRecords(generation)).Select(row => $"\nR{row},{TitlePrefix}{generation}");
        return "identifier,title" + string.Concat(rows);
    }

    private static int CountRecords(int generation) => BaseRecordCount + generation;

    /// <summary>
    /// Searches again and again. A search may fail, but one that says "ok" has to be whole and fresh.
    /// </summary>
    private sealed class ConstantSearcher(HttpClient http)
    {
        private const int AnswersToWaitFor = 10;

        private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

        private Task searching;
        private volatile bool isStopping;
        private int correctAnswers;

        /// <summary>No search that starts from now on may find an older generation than this.</summary>
        public int CommittedGeneration { get; set; }

        public void Start() => searching = Task.Run(SearchUntilStoppedAsync);

        /// <summary>
        /// Waits for further correct answers, or for a wrong one, which <see cref="StopAsync"/> reports.
        /// </summary>
        public Task WaitForCorrectAnswersAsync()
        {
            var answersBefore = correctAnswers;
            return Processes.WaitUntilAsync(() =>
                searching.IsCompleted || correctAnswers > answersBefore + AnswersToWaitFor
            );
        }

        public Task StopAsync()
        {
            isStopping = true;
            return searching;
        }

        private static int ReadSingleGeneration(JsonNode result)
        {
            var titles = result["records"].AsArray().Select(record => record["fields"]["title"][0].ToString());
            var title = titles.Distinct().Single();
            return int.Parse(title[TitlePrefix.Length..], CultureInfo.InvariantCulture);
        }

        private async Task SearchUntilStoppedAsync()
        {
            while (!isStopping)
            {
                await SearchAndCheckAsync();
                await Task.Delay(Pause);
            }
        }

        private async Task SearchAndCheckAsync()
        {
            var minGeneration = CommittedGeneration;
            using var response = await http.GetAsync("/api/search?q=take&target=radio&limit=50");
            Assert.That((int)response.StatusCode, Is.AnyOf(200, 502, 503));
            if (!response.IsSuccessStatusCode)
            {
                return;
            }

            var result = JsonNode.Parse(await response.Content.ReadAsStringAsync());
            if (result.Column("status", "targets") is not ["ok"])
            {
                return;
            }

            var generation = ReadSingleGeneration(result);
            Assert.That(generation, Is.AtLeast(minGeneration));
            Assert.That(result.Column("total", "targets")[0], Is.EqualTo($"{CountRecords(generation)}"));
            correctAnswers++;
        }
    }
}
