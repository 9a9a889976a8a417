using System.Text;

namespace Opac.Tests.Import.Jobs;

/// <summary>Files that are empty or cut off, imported into a catalogue that has the whole file's records.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class CutFileTests(StoreKind store) : WorkspaceTest(store)
{
    private const string Header = "identifier,title,description\n";
    private const string FirstRow = "1,Köln,Cathedral\n";
    private const string Whole = Header + FirstRow + "2,Moor,Heath and bög\n3,Dune,Sand\n";

    private static readonly string[] AllIdentifiers = ["1", "2", "3"];
    private static readonly string[] Descriptions = ["Cathedral", "Heath and bög", "Sand"];

    [SetUp]
    public void AddCatalogue() => Site.AddCatalogue("c", Whole);

    [TestCase("", "holds no record: it is empty after its header in row 1")]
    [TestCase(FirstRow + "2,Mo", "row 3: it has no line end, and 2 cells where the rows before have 3")]
    [TestCase(FirstRow + "2,Moor,Hea", "row 3: it has no line end, and has only a part of the stored description")]
    [TestCase(FirstRow + "2,Moor,", "row 3: it has no line end, and lacks the stored description")]
    [TestCase(FirstRow + "2,Moor,\"Hea", "row 3: the file ends inside a quoted cell")]
    [TestCase(FirstRow + "2,Moor,\"Heath\n3\nmo", "row 3: the file ends inside a quoted cell")]
    [TestCase(FirstRow + "2,Moor,Hea\0\0\0\0\0\0", "row 3: the file has only NUL bytes from there on")]
    [TestCase(FirstRow + "\0\0\0\0\0\0", "row 3: the file has only NUL bytes from there on")]
    [TestCase(FirstRow + ",", "row 3: it has no line end, and 2 cells")]
    public void Replacing_deletes_and_spoils_nothing_and_names_the_cause(string rows, string cause)
    {
        var import = Site.Import("c", Header + rows, "--replace");

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(import.Error, Does.Contain(cause));
        Assert.That(import.Error, Does.Contain("--force"));
        Assert.That(Site.FindValues("description"), Is.EqualTo(Descriptions));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public void A_cut_inside_a_character_is_noticed(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] file = [.. encoding.Preamble, .. encoding.GetBytes(Header + FirstRow + "9,New,Bö")];

        var import = Site.Import("c", file[..^1], "--replace");

        Assert.That(import.Error, Does.Contain("row 3: the file ends inside a character"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(AllIdentifiers));
    }

    [Test]
    public void A_block_of_NUL_bytes_inside_a_file_is_noticed()
    {
        var lateRows = string.Concat(Enumerable.Repeat(FirstRow, 300));
        var hole = new string('\0', 512);

        var import = Site.Import("c", $"{Header}{lateRows}2,Moor,Hea{hole}nd\n", "--replace");

        Assert.That(import.Error, Does.Contain("row 302: a block of NUL bytes"));
        Assert.That(Site.FindValues("description"), Is.EqualTo(Descriptions));
    }

    [TestCase("2,Moor,Heath and bög", "utf-8")]
    [TestCase("2,Moor,Peat", "utf-8")]
    [TestCase("2,Moo,Heath and bög", "utf-8")]
    [TestCase("2,Moor,Heath\n", "utf-8")]
    [TestCase("2,Moor,Café", "latin1")]
    [TestCase("2,Moor,Peat", "utf-16")]
    public void A_small_whole_file_replaces_the_catalogue(string row, string encoding)
    {
        var import = Site.Import("c", Encoding.GetEncoding(encoding).GetBytes(Header + row), "--replace");

        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(Site.FindValues("description"), Is.EqualTo(new[] { row.Split(',')[^1].Trim() }));
    }

    [Test]
    public void A_cut_name_of_a_language_is_noticed_though_its_code_is_stored()
    {
        Site.Import("c", "identifier,language\n1,Nederlands\n");

        var import = Site.Import("c", "identifier,language\n1,Nederl", "--replace");

        Assert.That(import.Error, Does.Contain("only a part of the stored language 'dut'"));
    }

    [Test]
    public void A_last_row_may_be_as_short_as_earlier_ones()
    {
        var import = Site.Import("c", Header + "1,Quay\n2,Pier", "--replace");

        Assert.That(import.Exit, Is.Zero, import.Error);
        Assert.That(Site.FindValues("title"), Is.EqualTo(new[] { "Quay", "Pier" }));
    }

    [TestCase("2,Mo")]
    [TestCase("2,Moor,Hea")]
    public void Without_replacing_a_cut_row_overwrites_nothing_and_the_rest_is_imported(string cutRow)
    {
        var import = Site.Import("c", Header + "4,Fen,Reed\n" + cutRow);

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(import.Error, Does.Contain("row 3: rejected: the file seems to be cut off here"));
        Assert.That(Site.FindValues("description"), Is.EqualTo(Descriptions.Append("Reed")));
    }

    [Test]
    public void A_short_last_row_may_add_a_record()
    {
        var import = Site.Import("c", Header + "4,Fen");

        Assert.That(import.Exit, Is.Zero);
        Assert.That(import.Error, Does.Contain("row 2: warning: the file seems to be cut off here"));
        Assert.That(Site.FindIdentifiers("fen"), Is.EqualTo(new[] { "4" }));
    }

    [TestCase(Header)]
    [TestCase(Header + "2,Mo")]
    public void One_incomplete_file_among_several_keeps_all_records(string content)
    {
        var incomplete = Site.Write("a.csv", content);
        var whole = Site.Write("b.csv", Header + FirstRow);

        var import = Site.Run("import", "c", incomplete, whole, "--replace");

        Assert.That(import.Error, Does.Contain($"error: {incomplete}"));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(AllIdentifiers));
    }

    [TestCase("", "")]
    [TestCase(Header, "")]
    [TestCase(Header + FirstRow + "2,Moor,Hea", "Cathedral Hea")]
    [TestCase(Header + FirstRow + "2,Moor,\"Hea", "Cathedral Heath and bög")]
    [TestCase(Header + FirstRow + ",Moor,Heath\n", "Cathedral Heath and bög Sand")]
    public void Force_deletes_but_never_a_record_that_a_rejected_row_may_be(string content, string descriptions)
    {
        Site.Import("c", content, "--replace", "--force");

        Assert.That(string.Join(' ', Site.FindValues("description")), Is.EqualTo(descriptions));
    }

    [Test]
    public void A_workbook_with_only_a_header_deletes_nothing()
    {
        var workbook = new Xlsx().AddSheet("S", ["identifier", "title"]).ToBytes();

        var import = Site.Import("c", workbook, "--replace");

        Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(AllIdentifiers));
    }

    [TestCase("<OAI-PMH><error code='noRecordsMatch'/></OAI-PMH>", "holds no record")]
    [TestCase("<all><dc><identifier>1</identifier></dc><dc><identifier>2", "The file seems to be cut off")]
    [TestCase("<all><dc><identifier>1</identifier></dc><dc>\0\0\0", "NUL bytes")]
    [TestCase("\0\0\0\0", "only NUL bytes")]
    public void Other_files_without_their_records_delete_nothing(string content, string cause)
    {
        var import = Site.Import("c", content, "--replace");

        Assert.That(import.Exit, Is.Not.Zero);
        Assert.That(import.Error, Does.Contain(cause));
        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(AllIdentifiers));
    }

    [TestCase(10, 0, "record 2: the file ends inside it")]
    [TestCase(10, 2_000_000, "record 2: the file has only NUL bytes")]
    [TestCase(0, 100, "record 2: the file has only NUL bytes")]
    public void A_cut_MARC_file_deletes_nothing(int bytesOfSecondRecord, int nulCount, string cause)
    {
        var marc = CreateMarc("1") + CreateMarc("2")[..bytesOfSecondRecord] + new string('\0', nulCount);

        var import = Site.Import("c", marc, "--replace");

        Assert.That(import.Error, Does.Contain(cause));
        Assert.That(Site.FindIdentifiers("*"), Is.EquivalentTo(AllIdentifiers));
    }

    [Test]
    public void A_MARC_file_may_be_padded_to_a_whole_block()
    {
        Site.Import("c", CreateMarc("1").PadRight(2048, '\0'), "--replace");

        Assert.That(Site.FindIdentifiers("*"), Is.EqualTo(new[] { "1" }));
    }

    [Test]
    public void A_cut_source_file_applies_the_rest_and_holds_even_a_few_deletions()
    {
        Site.WriteTarget("c", "<file path='../../source.csv'/>");
        Site.Write("source.csv", Header + "1,Köln,Rhine\n2,Mo");

        var log = Site.Run("search", "*").Error;

        Assert.That(log, Does.Contain("seems to be cut off at row 3"));
        Assert.That(log, Does.Contain("The deletion of 1 record from 'c' is held"));
        Assert.That(Site.FindValues("description"), Is.EquivalentTo(new[] { "Rhine", "Heath and bög", "Sand" }));
    }

    /// <summary>Creates a record in ISO 2709 that has only a control number of one character.</summary>
    private static string CreateMarc(string number) =>
        $"00040nam a2200037   4500001000200000\u001E{number}\u001E\u001D";
}
