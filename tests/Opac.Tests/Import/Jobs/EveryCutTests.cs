using System.Text;

namespace Opac.Tests.Import.Jobs;

/// <summary>Cuts a file at every byte inside one record. No cut may change or delete anything.</summary>
internal sealed class EveryCutTests : WorkspaceTest
{
    private const int RecordCount = 30;
    private const int CutRecord = 25;
    private const string NoChange = @"added 0 changed 0 unchanged \d+ deleted 0";

    [TestCase("identifier,title,date", "T{0},\"Köln, {0}\nby night\",1969-07-21\n")]
    [TestCase("title,identifier,subject", "Harbour {0},T{0},Möwe\n")]
    [TestCase("title,identifier", "Harbour {0},T{0}\n")]
    [TestCase("title,description", "Harbour {0},Gulls über the quay\n")]
    public void In_a_table(string header, string row) => AssertEveryCutIsHarmless(header + "\n", row);

    [TestCase("TY  - SOUND\nID  - T{0}\nTI  - Köln {0}\nER  - \n")]
    [TestCase("ID T{0}\nTI Köln {0}\n")]
    public void In_tagged_text(string record) =>
        AssertEveryCutIsHarmless(header: "", record, Workspace.Mapping("identifier=ID", "title=TI"));

    private void AssertEveryCutIsHarmless(string header, string template, string mapping = "")
    {
        var records = Enumerable.Range(1, RecordCount).Select(number => template.Replace("{0}", $"{number}")).ToList();
        var file = Encoding.UTF8.GetBytes(header + string.Concat(records));
        Site.AddCatalogue("c", Encoding.UTF8.GetString(file), mapping);

        // A cut that leaves all of the record's text makes a whole file.
        var start = Encoding.UTF8.GetByteCount(header + string.Concat(records.Take(CutRecord - 1)));
        var length = Encoding.UTF8.GetByteCount(records[CutRecord - 1].TrimEnd());
        for (var kept = 1; kept < length; kept++)
        {
            var import = Site.Import("c", file[..(start + kept)], "--replace", "--dry-run");

            Assert.That(import.FlatOutput, Does.Match(NoChange), $"Cut after {kept} bytes");
            Assert.That(import.Exit, Is.EqualTo(ExitCodes.DoneInPart), $"Cut after {kept} bytes");
        }
    }
}
