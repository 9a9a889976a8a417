using System.Text;
using CsCheck;
using Opac.Aggregation.Text;

namespace Opac.Tests.Import.Files;

/// <summary>Imports of CSV and its relatives, in the layouts and encodings that people send.</summary>
internal sealed class TextFileTests : WorkspaceTest
{
    [SetUp]
    public void WriteTargetWithMapping() =>
        Site.WriteTarget("c", Workspace.Mapping("identifier=Tape no", "title=Title"));

    [TestCase("\uFEFF\"Tape no\",Title\n1,A\n2,B", "A|B")]
    [TestCase("Tape no;Title\r\n1;A, a\r\n2;B, b\r\n", "A, a|B, b")]
    [TestCase("Tape no\tTitle\r1\tA\r2\tB\r", "A|B")]
    [TestCase("sep=^\nTape no^Title\n1^A\n2^B", "A|B")]
    [TestCase(" TITLE , tape_No \nA,1\nB,2", "A|B")]
    [TestCase("Holdings\nTitle\n\nTape no,Title\n1,A\n,\n  \nTape no,Title\n2,B", "A|B")]
    [TestCase("Tape no, Title\n1, \"A, a\"\n2, B", "A, a|B")]
    [TestCase("Tape no,Title\n1,\"A \"\"a\"\"\r\nline\"\n2,B", "A \"a\"\nline|B")]
    [TestCase("Tape no,Title\n1,\"A \\\"a\\\", \\\\\"\n2,B", "A \"a\", \\|B")]
    [TestCase("Tape no,Title\n1,\"C:\\\"\n2,\"B\"", "C:\\|B")]
    [TestCase("Tape no,Title\n1,12\" single\n2,\"Heroes\" live", "12\" single|\"Heroes\" live")]
    [TestCase("Tape no,Title\n1,\"He said \"no\", and left\"\n2,B", "He said \"no\", and left|B")]
    [TestCase("Tape no,Title,Notes\n1,A\n2,B,,,", "A|B")]
    public void A_layout_is_detected(string file, string titles)
    {
        var import = Site.Import("c", file);

        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(import.Error, Is.Empty);
        Assert.That(Site.FindValues("title"), Is.EqualTo(titles.Split('|')));
    }

    [TestCase("utf-8", true)]
    [TestCase("utf-16", true)]
    [TestCase("utf-16", false)]
    [TestCase("utf-16BE", false)]
    [TestCase("utf-32", true)]
    [TestCase("windows-1252", false)]
    public void An_encoding_is_detected(string name, bool withMark)
    {
        var encoding = Encodings.Find(name);
        var byteOrderMark = withMark ? encoding.Preamble : [];

        Site.Import("c", [.. byteOrderMark, .. encoding.GetBytes("Tape no,Title\n1,Café „Größe“ – 5 €")]);

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Café „Größe“ – 5 €" }));
    }

    [TestCase("plain")]
    [TestCase("Köln")]
    public void A_windows_1252_byte_in_row_5000_is_read(string earlierTitles)
    {
        var earlierRows = Enumerable.Range(2, 4998).Select(row => $"{row},{earlierTitles}\n");
        var startInUtf8 = Encoding.UTF8.GetBytes("Tape no,Title\n" + string.Concat(earlierRows));
        var endInWindows1252 = Encodings.Windows1252.GetBytes("5000,Café\n");

        var import = Site.Import("c", [.. startInUtf8, .. endInWindows1252]);

        Assert.That(Site.FindValues("title", "identifier:(2 OR 5000)"), Is.EqualTo(new[] { earlierTitles, "Café" }));
        Assert.That(import.Error, Does.Contain("Windows-1252"));
    }

    [Test]
    public void Another_script_needs_its_encoding_named()
    {
        var file = Encodings.Find("windows-1251").GetBytes("Tape no,Title\n1,Спокойной ночи\n2,Вечерние новости");

        var import = Site.Import("c", file);

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(import.Error, Does.Contain("<file encoding="));

        Site.WriteTarget("c", "<file encoding='windows-1251'/>").Import("c", file);

        Assert.That(Site.FindValues("title", "ночи"), Is.EqualTo(new[] { "Спокойной ночи" }));
    }

    [Test]
    public void A_wrong_declared_encoding_names_the_line()
    {
        Site.WriteTarget("c", "<file encoding='utf-8'/>");

        var import = Site.Import("c", Encodings.Windows1252.GetBytes("title\nA\nCafé\nB"));

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.NothingDone));
        Assert.That(import.Error, Does.Contain("line 3: this is not UTF-8"));
    }

    [TestCase("3,C\n4,D")]
    [TestCase("3,C\n4,\"D\"")]
    public void An_unclosed_quote_costs_only_its_row(string rest)
    {
        var import = Site.Import("c", "Tape no,Title\n1,A\n2,\"B\n" + rest);

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(import.Error, Does.Contain("row 3: rejected: the double quote that opens cell 2 is never closed"));
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "A", "C", "D" }));
    }

    [TestCase("<file header='false' separator='|'/>", "a1|A\na2|B")]
    [TestCase("", "a1|A\na2|B")]
    [TestCase("", "ID|Title\na1|A\na2|B")]
    public void Columns_go_by_number(string fileElement, string content)
    {
        Site.AddCatalogue("c", content, fileElement + Workspace.Mapping("identifier=1", "title=2"));

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "A", "B" }));
    }

    [Test]
    public void A_single_column_keeps_its_commas()
    {
        Site.AddCatalogue("c", "title\nNews, late\nSport, early");

        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "News, late", "Sport, early" }));
    }

    [Test]
    public void Whatever_was_written_by_the_rules_is_read_back(
        [Values(',', ';', '\t', '|')] char separator,
        [Values] bool escapesWithBackslash
    )
    {
        var awkwardPiece = Gen.OneOfConst("a", "é", " ", ",", ";", "|", "\t", "\n", "\"", "\\", "\"\"");
        var pieceLists = awkwardPiece.Array[0, 6].Draw(count: 300, seed: separator);
        var titles = pieceLists.Select(pieces => "x" + string.Concat(pieces)).ToList();
        Func<string, string> escape = escapesWithBackslash ? EscapeWithBackslash : EscapeByDoubling;
        var rows = titles.Select((title, row) => $"\"{escape(title)}\"{separator}{row}\n");

        Site.Import("c", $"Title{separator}Tape no\n" + string.Concat(rows));

        Assert.That(Site.FindValues("title"), Is.EqualTo(titles.Select(title => title.Trim())));
    }

    private static string EscapeWithBackslash(string text) => text.Replace("\\", "\\\\").Replace("\"", "\\\"");

    private static string EscapeByDoubling(string text) => text.Replace("\"", "\"\"");
}
