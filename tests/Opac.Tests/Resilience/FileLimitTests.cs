using System.Text;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on a file, tried just past it by the real executable with a small heap.</summary>
internal sealed class FileLimitTests : WorkspaceTest
{
    private const int Megabyte = 1 << 20, Rejected = 1, Stopped = 2;

    // Each makes the first of two records.
    private static readonly Dictionary<string, Func<string>> Files = new()
    {
        ["a value"] = () => Table(Times("a", Megabyte + 1)),
        ["a line"] = () => Table(Times("a", (16 * Megabyte) + 1)),
        ["cells"] = () => Table(Times(",a", 16_383)),
        ["an identifier"] = () => $"id,title\n{Times("ä", 1000)}a,Sun\n2,Moon",
        ["an XML record"] = () => Xml(Times($"<x>{Times("a", Megabyte)}</x>", 16)),
        ["an XML text"] = () => Xml($"<x>{Times("a", 100 * Megabyte)}</x>"),
        ["an XML record's levels"] = () => Xml(Times("<x>", 201) + Times("</x>", 201)),
        ["attributes"] = () => Xml($"<x{string.Concat(Enumerable.Range(0, 1001).Select(number => $" a{number}=''"))}/>"),
        ["an XML file's levels"] = () => Xml(Times("<x>", 1000) + Times("</x>", 1000)),
        ["a tag"] = () => Xml($"<x a='{Times("a", 25 * Megabyte)}'/>"),
        ["CDATA"] = () => Xml($"<![CDATA[{Times("a", 25 * Megabyte)}]]>"),
        ["tags"] = () => Tagged(Times("title a\n", 100_000)),
        ["a tagged record"] = () => Tagged("title a\n" + Times($" {Times("a", 1 << 10)}\n", 16 << 10)),
        ["a MARC record"] = () => "00000nam  2200037   4500245000500000\u001E" + Times("a", Megabyte),
    };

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
    [TestCase("a MARC record", Stopped, "record 1: it does not end within 1 MB")]
    public void Past_a_limit_a_record_is_rejected_or_nothing_changes(string file, int exit, string cause)
    {
        Site.Target("c", file.Contains("MARC", StringComparison.Ordinal) ? "" : Workspace.Mapping("identifier=id", "title=title"));
        Assert.That(Run("import", "c", Site.Write("input", Files[file]())), Has.Property("Exit").EqualTo(exit).And.Property("Error").Contains(cause));
        Assert.That(Site.Find("*"), Is.EqualTo(exit == Rejected ? ["2"] : Array.Empty<string>()));
    }

    [Test]
    public void A_workbook()
    {
        var import = Run("import", "c", Site.Target("c").Write("big.xlsx", Xlsx.Declaring("xl/sharedStrings.xml", (1 << 30) + 1)));
        Assert.That(import, Has.Property("Exit").EqualTo(Stopped).And.Property("Error").Contains("big.xlsx is past the limit of 16 GB, or of 1 GB outside its sheets"));
    }

    [Test]
    public void A_pattern()
    {
        Site.Target("c", Workspace.Mapping("identifier=id", "<field to='title' from='title' pattern='^(\\w+\\s?)*$'/>"));
        var import = Run("import", "c", Site.Write("input", Table(Times("a", 100) + "!")));
        Assert.That(import, Has.Property("Exit").EqualTo(Rejected).And.Property("Error").Contains("row 2: rejected: the pattern for title takes longer than the limit of 2 s"));
    }

    [Test]
    public void A_label() => Assert.That(Run("thesaurus", "import", Site.Write("words.csv", $"id,en\n1,{Times("a", 251)}")).Error, Does.Contain("limit of 250 characters"));

    [Test]
    public void The_longest_identifier_fits_both_stores([Values] StoreKind store)
    {
        // Random, since PostgreSQL compresses what it indexes.
        var bytes = new byte[1500];
        new Random(1).NextBytes(bytes);
        var identifier = Convert.ToBase64String(bytes);
        using var site = new Workspace(store).Catalogue("c", $"identifier,title\n{identifier},Moon");
        Assert.That((Encoding.UTF8.GetByteCount(identifier), site.Find("moon").Single()), Is.EqualTo((2000, identifier)));
    }

    private static string Times(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    private static string Table(string title) => $"id,title\n1,{title}\n2,Moon";

    private static string Xml(string content) => $"<all><r><id>1</id><title>Sun</title>{content}</r><r><id>2</id><title>Moon</title></r></all>";

    private static string Tagged(string lines) => $"id 1\n{lines}\nid 2\ntitle Moon\n";

    private Ended Run(params string[] arguments) => Processes.Finish(Site.Start(CappedNodeTest.HeapCap, arguments));
}
