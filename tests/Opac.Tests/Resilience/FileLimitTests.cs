using System.Text;
using static Opac.Tests.Support.LongText;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on a file, tried just past it by the real executable with a small heap.</summary>
internal sealed class FileLimitTests : WorkspaceTest
{
    private const int Kilobyte = 1 << 10;
    private const int Megabyte = 1 << 20;
    private const int Gigabyte = 1 << 30;

    private const int Rejected = ExitCodes.DoneInPart;
    private const int Stopped = ExitCodes.NothingDone;

    private const string MarcRecord = "a MARC record";
    private const string MarcLeaderAndDirectory = "00000nam  2200037   4500245000500000\u001E";

    // In each file the first record is past a limit. All but the MARC file go on with a sound record, number 2.
    private static readonly Dictionary<string, Func<string>> Files = new()
    {
        ["a value"] = () => CreateCsv(Repeat("a", Megabyte + 1)),
        ["a line"] = () => CreateCsv(Repeat("a", (16 * Megabyte) + 1)),
        ["cells"] = () => CreateCsv(Repeat(",a", 16_383)),
        ["an identifier"] = () => $"id,title\n{Repeat("ä", 1000)}a,Sun\n2,Moon",
        ["an XML record"] = () => CreateXml(Repeat($"<x>{Repeat("a", Megabyte)}</x>", 16)),
        ["an XML text"] = () => CreateXml($"<x>{Repeat("a", 100 * Megabyte)}</x>"),
        ["an XML record's levels"] = () => CreateXml(Repeat("<x>", 201) + Repeat("</x>", 201)),
        ["attributes"] = () => CreateXml($"<x{CreateAttributes(1001)}/>"),
        ["an XML file's levels"] = () => CreateXml(Repeat("<x>", 1000) + Repeat("</x>", 1000)),
        ["a tag"] = () => CreateXml($"<x a='{Repeat("a", 25 * Megabyte)}'/>"),
        ["CDATA"] = () => CreateXml($"<![CDATA[{Repeat("a", 25 * Megabyte)}]]>"),
        ["tags"] = () => CreateTaggedText(Repeat("title a\n", 100_000)),
        ["a tagged record"] = () => CreateTaggedText("title a\n" + Repeat($" {Repeat("a", Kilobyte)}\n", 16 * 1024)),
        [MarcRecord] = () => MarcLeaderAndDirectory + Repeat("a", Megabyte),
    };

    [External]
    [TestCase("a value", Rejected, "limit of 1 MB")]
    [TestCase("a line", Rejected, "longer than 16 MB")]
    [TestCase("cells", Rejected, "limit of 16,384 cells")]
    [TestCase("an identifier", Rejected, "limit of 2,000 bytes")]
    [TestCase("an XML record", Rejected, "limit of 16 MB")]
    [TestCase("an XML text", Rejected, "limit of 16 MB")]
    [TestCase("an XML record's levels", Rejected, "200 levels")]
    [TestCase("attributes", Rejected, "1,000 attributes")]
    [TestCase("an XML file's levels", Stopped, "line 1: the elements are nested past the limit of 1,000 levels")]
    [TestCase("a tag", Stopped, "line 1: a tag, comment or CDATA section is longer than the limit of 24 MB")]
    [TestCase("CDATA", Stopped, "limit of 24 MB")]
    [TestCase("tags", Stopped, "line 1: this record does not end within 16 MB or 100,000 tags")]
    [TestCase("a tagged record", Stopped, "line 1: this record does not end within 16 MB")]
    [TestCase(MarcRecord, Stopped, "record 1: it does not end within 1 MB")]
    public void Past_a_limit_a_record_is_rejected_or_nothing_changes(string file, int exit, string cause)
    {
        var mapping = file == MarcRecord ? "" : Workspace.Mapping("identifier=id", "title=title");
        Site.WriteTarget("c", mapping);

        var import = SmallHeap.Run(Site, "import", "c", Site.Write("input", Files[file]()));

        string[] expectedRecords = exit == Rejected ? ["2"] : [];
        Assert.That(import.Exit, Is.EqualTo(exit), import.Error);
        Assert.That(import.Error, Does.Contain(cause));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(expectedRecords));
    }

    [Test]
    [External]
    public void A_workbook()
    {
        Site.WriteTarget("c");
        var file = Site.Write("big.xlsx", Xlsx.CreateWithClaimedSize("xl/sharedStrings.xml", Gigabyte + 1));

        var import = SmallHeap.Run(Site, "import", "c", file);

        Assert.That(import.Exit, Is.EqualTo(Stopped), import.Error);
        Assert.That(import.Error, Does.Contain("big.xlsx is past the limit of 16 GB, or of 1 GB outside its sheets"));
    }

    [Test]
    [External]
    public void A_pattern()
    {
        // This pattern backtracks without end on a long word that is followed by anything else.
        Site.WriteTarget(
            "c",
            Workspace.Mapping("identifier=id", @"<field to='title' from='title' pattern='^(\w+\s?)*$'/>")
        );
        var file = Site.Write("input", CreateCsv(Repeat("a", 100) + "!"));

        var import = SmallHeap.Run(Site, "import", "c", file);

        Assert.That(import.Exit, Is.EqualTo(Rejected), import.Error);
        Assert.That(
            import.Error,
            Does.Contain("row 2: rejected: the pattern for title takes longer than the limit of 2 s")
        );
    }

    [Test]
    [External]
    public void A_label()
    {
        var file = Site.Write("words.csv", $"id,en\n1,{Repeat("a", 251)}");

        var import = SmallHeap.Run(Site, "thesaurus", "import", file);

        Assert.That(import.Error, Does.Contain("limit of 250 characters"));
    }

    [TestCase(StoreKind.Sqlite)]
    [TestCase(StoreKind.PostgreSql, Category = ExternalAttribute.Category)]
    public void The_longest_identifier_fits_both_stores(StoreKind store)
    {
        // The identifier is random, since PostgreSQL compresses what it indexes.
        var bytes = new byte[1500];
        new Random(1).NextBytes(bytes);
        var identifier = Convert.ToBase64String(bytes);
        Assert.That(Encoding.UTF8.GetByteCount(identifier), Is.EqualTo(2000));

        using var site = new Workspace(store).AddCatalogue("c", $"identifier,title\n{identifier},Moon");

        Assert.That(site.FindIdentifiers("moon"), Is.EqualTo(new[] { identifier }));
    }

    private static string CreateCsv(string firstTitle) => $"id,title\n1,{firstTitle}\n2,Moon";

    private static string CreateXml(string firstContent) =>
        $"<all><r><id>1</id><title>Sun</title>{firstContent}</r><r><id>2</id><title>Moon</title></r></all>";

    private static string CreateAttributes(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(number => $" a{number}=''"));

    private static string CreateTaggedText(string firstLines) => $"id 1\n{firstLines}\nid 2\ntitle Moon\n";
}
