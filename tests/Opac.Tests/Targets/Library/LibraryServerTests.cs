using System.Text;
using CsCheck;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Targets.Z3950;

namespace Opac.Tests.Targets.Library;

internal sealed class LibraryServerTests : WorkspaceTest
{
    private static readonly List<Record> Records =
    [
        Sample.Record("1", "subject=Civil", "subject=War poetry", "date.issued=1955"),
        Sample.Record("2", "title=Civil war", "date.issued=1969-07-21"),
        Sample.Record("3", "title=Télé in Köln", "date.issued=1969-01-01"),
        Sample.Record("4", "title=Tele in Koeln"),
    ];

    [TestCase("marc21", "How to program a computer")]
    [TestCase("xml", "How to program a computer")]
    [TestCase("sutrs", "This is dummy SUTRS record number 1")]
    public void Each_record_syntax_is_read(string syntax, string title)
    {
        using var server = ServerProcess.Ztest();
        Site.Target("z", $"<server host='127.0.0.1' port='{server.Port}' syntax='{syntax}'/>", "z3950");

        // The test server finds as many records as a numeric term says, none of which has that term.
        Assert.That(Site.Outcome("7"), Is.EqualTo("ok 7"));
        Assert.That(Site.Values("title", "7"), Has.Length.EqualTo(7).And.Member(title));
    }

    [Test]
    public void Each_sru_version_is_spoken([Values("1.1", "1.2", "2.0")] string version)
    {
        using var zebra = new ZebraServer(Records);
        Site.Target("s", zebra.Sru.Replace("/>", $" version='{version}'/>") + Workspace.Mapping("coverage=dc:subject[2]"), "sru");

        Assert.That(Site.Values("coverage", "poetry"), Is.EqualTo(new[] { "War poetry" }));
        Assert.That((Site.Outcome("absent"), Site.Outcome("civil", "--offset", "40")), Is.EqualTo(("ok 0", "ok 2")));
    }

    [Test]
    public void Zebras_own_word_rules_have_the_documented_consequences([Values("sru", "z3950")] string type)
    {
        using var zebra = new ZebraServer(Records, foldsAccents: false);
        Site.Target("z", type == "sru" ? zebra.Sru + "<index element='date' name='dc.date'/>" : zebra.Z3950 + "<index element='date' attributes='1=30'/>", type);

        Assert.That(Site.Find("\"civil war\""), Is.EqualTo(new[] { "2" }));
        Assert.That(Site.Find("köln"), Is.EquivalentTo(new[] { "3", "4" }));
        Assert.That(Site.Find("koeln"), Is.EqualTo(new[] { "4" }));
        Assert.That(Site.Find("date:1969-07"), Is.EqualTo(new[] { "2" }));
        Assert.That(Site.Outcome("*"), Does.StartWith(type == "sru" ? "skipped It cannot list all" : "ok 4"));
    }

    [TestCase("z3950", "<index element='title' attributes='1=9999'/>", "failed It reports: Unsupported Use attribute: 9999 (Z39.50 diagnostic 114).")]
    [TestCase("sru", "<index element='title' name='dc.nothing'/>", "failed It reports: Unsupported index")]
    public void A_diagnostic_is_a_failure_in_words(string type, string index, string outcome)
    {
        using var zebra = new ZebraServer(Records);

        Assert.That(Site.Target("z", (type == "sru" ? zebra.Sru : zebra.Z3950) + index, type).Outcome("title:war"), Does.StartWith(outcome));
    }

    [Test]
    public async Task A_connection_is_kept_and_replaced_when_the_server_has_dropped_it()
    {
        using var zebra = new ZebraServer(Records);
        using var relay = new StagedServer(async (near, stop) =>
        {
            using var far = new System.Net.Sockets.TcpClient("127.0.0.1", zebra.Port);
            await Task.WhenAny(near.CopyToAsync(far.GetStream(), stop), far.GetStream().CopyToAsync(near, stop));
        });
        using var server = new TestServer(Site.Target("z", zebra.Z3950.Replace($"{zebra.Port}", $"{relay.Port}"), "z3950"));
        await server.Search("war");
        await server.Search("civil");
        Assert.That(relay.Connections, Is.EqualTo(1));

        zebra.Stop();
        zebra.Start();

        Assert.That((await server.Search("poetry")).Column("identifier"), Is.EqualTo(new[] { "1" }));
    }

    [TestCase("windows-1252", "K\u00F6ln")]
    [TestCase("marc-8", "K\u00E8oln")]
    public void Queries_have_their_own_charset_and_the_connection_ends_with_close(string charset, string bytes)
    {
        var requests = new TaskCompletionSource<string[]>();
        using var server = new StagedServer(async (stream, stop) =>
        {
            var seen = new List<string>();
            foreach (var answer in new[] { "B5038C01FF", "B7069701009601FF", "" })
            {
                seen.Add(Encoding.Latin1.GetString(await StagedServer.ReceiveAsync(stream, stop)));
                await stream.WriteAsync(Convert.FromHexString(answer), stop);
            }

            requests.SetResult([.. seen]);
        });
        Site.Target("z", $"<server host='127.0.0.1' port='{server.Port}' user='ada' password='secret' queryEncoding='{charset}' encoding='utf-8'/>", "z3950");

        Assert.That(Site.Outcome("Köln"), Is.EqualTo("ok 0"));
        Assert.That(requests.Task.WaitAsync(TimeSpan.FromMinutes(1)).Result, Has.ItemAt(0).Contains("secret").And.ItemAt(1).Contains(bytes).And.ItemAt(2).StartsWith("\u00BF0"));
    }

    [Test]
    public void An_sru_count_beside_a_diagnostic_is_a_failure()
    {
        using var site = FakeSite.Of(_ => Sru(5, "<diagnostics><diagnostic><uri>info:srw/diagnostic/1/16</uri><details>dc.title</details></diagnostic></diagnostics>"));

        Assert.That(Site.Target("s", $"<server url='{site.Address}'/>", "sru").Outcome("a"), Is.EqualTo("failed It reports: Unsupported index: dc.title (SRU diagnostic 16)."));
    }

    [Test]
    public void Paging_goes_on_from_the_last_record_received_and_unreadable_ones_are_declared()
    {
        static string Data(int number) => number == 30
            ? "<diagnostic><uri>info:srw/diagnostic/1/64</uri><message>Gone</message></diagnostic>" : $"&lt;dc>&lt;identifier>{number}&lt;/identifier>&lt;/dc>";
        using var site = FakeSite.Of(context =>
        {
            var (start, most) = (int.Parse(context.Request.Query["startRecord"], null), int.Parse(context.Request.Query["maximumRecords"], null));
            return Sru(45, $"<records>{string.Concat(Enumerable.Range(1, 45).Skip(start - 1).Take(Math.Min(7, most)).Select(number => $"<record><recordData>{Data(number)}</recordData></record>"))}</records>");
        });
        Site.Target("s", $"<server url='{site.Address}'/>", "sru");

        Assert.That(Site.Find("a"), Is.EqualTo(Enumerable.Range(1, 45).Except([30]).Select(number => $"{number}")));
        Assert.That(Site.Outcome("a"), Is.EqualTo("partial 45 1 record could not be read: Gone (SRU diagnostic 64)."));
    }

    [Test]
    public void Ber_takes_padded_numbers_and_open_lengths_and_waits_for_the_rest()
    {
        var message = Convert.FromHexString("B780" + "970400000105" + "BF8102" + "80" + "0201" + "72" + "0000" + "0000");
        static BerValue Read(ReadOnlyMemory<byte> bytes) => BerValue.TryRead(bytes, Limits.AnswerBytes, out _);

        Assert.That((Read(message)[23].Number, Read(message)[130].Children[0].Number), Is.EqualTo((261L, 114L)));
        Assert.That(Enumerable.Range(0, message.Length).Select(length => Read(message.AsMemory(0, length))), Is.All.Null);
        foreach (var noise in Gen.OneOfConst<byte>(0, 1, 2, 0x30, 0x80, 0x81, 0x84, 0xA1, 0xBF, 0xFF).Array[1, 14].Seeded(5000, 1))
        {
            Assert.That(Sample.FaultOf(() => Read(noise)), Is.Null.Or.TypeOf<InvalidDataException>().Or.TypeOf<OverflowException>());
        }
    }

    private static string Sru(int total, string rest) =>
        $"<searchRetrieveResponse xmlns='http://www.loc.gov/zing/srw/'><numberOfRecords>{total}</numberOfRecords>{rest}</searchRetrieveResponse>";
}
