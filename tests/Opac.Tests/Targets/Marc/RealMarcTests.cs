using System.Xml.Linq;
using CsCheck;
using Opac.Aggregation.Records;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Tests.Targets.Marc;

/// <summary>Files of real MARC records are read and mapped by the built-in rules.</summary>
internal sealed class RealMarcTests
{
    private const bool KeepsRawValues = false;

    private static readonly RecordFormats BuiltInFormats = new([]);

    [Test]
    public void Real_marc8_reads_as_its_utf8_counterpart()
    {
        var marc8Records = ReadFile("brkrtest.mrc");
        var utf8Records = ReadFile("brkrtest_UTF8.mrc");

        Assert.That(marc8Records, Has.Count.EqualTo(8));
        Assert.That(marc8Records.SelectMany(GetSubfieldTexts), Is.EqualTo(utf8Records.SelectMany(GetSubfieldTexts)));
    }

    [Test]
    public void Real_audiovisual_marc21()
    {
        var records = ReadAndMapFile("hidvl_20180801.mrc");

        using (Assert.EnterMultipleScope())
        {
            Assert.That(records, Has.Count.EqualTo(906));
            Assert.That(records.Count(record => record.Values("type").Contains("MovingImage")), Is.EqualTo(905));
            Assert.That(records.Select(record => record.Title), Has.None.Null);

            var first = records[0];
            Assert.That(first.Identifier, Is.EqualTo("000563213"));
            Assert.That(first.Title, Is.EqualTo("Rudy Martin : early 1970's-1982"));
            Assert.That(first.Date.Text, Is.EqualTo("197X/1982"));
            Assert.That(first.Values("contributor")[0], Is.EqualTo("Martin, Rudy (Producer, Creator, Performer)"));
        }
    }

    [Test]
    public void Real_unimarc_whose_records_misstate_their_charset()
    {
        var records = ReadAndMapFile("periouni.mrc");

        using (Assert.EnterMultipleScope())
        {
            Assert.That(records, Has.Count.EqualTo(3064));
            Assert.That(records.Count(record => record.Values("language").FirstOrDefault() == "ger"), Is.EqualTo(108));
            Assert.That(records.Select(record => record.Title), Has.None.Null);

            var second = records[1];
            Assert.That(second.Title, Is.EqualTo("20 century British history"));
            Assert.That(second.Date.Text, Is.EqualTo("1990/.."));
            Assert.That(second.Values("subject")[0], Is.EqualTo("Grande-Bretagne -- 20e siècle -- Périodiques"));
        }
    }

    [Test]
    public void Real_marcxml()
    {
        var collection = XElement.Load(Needs.DataFile("marc/batch.xml"));

        var records = collection.Elements().Select(record => BuiltInFormats.Map(record, KeepsRawValues));

        var titlesWithTypes = records.Select(record => $"{record.Title} {record.Values("type")[0]}");
        Assert.That(titlesWithTypes, Is.EqualTo(new[] { "The Great Ray Charles Sound", "The White House Software" }));
    }

    private static IEnumerable<string> GetSubfieldTexts(MarcRecord record)
    {
        var fields = record.Tags.Select((_, index) => record[index]);
        return fields.SelectMany(field => field.Subfields).Select(subfield => subfield.Text.Normalize());
    }

    private static List<Record> ReadAndMapFile(string name) =>
        ReadFile(name).ConvertAll(record => BuiltInFormats.Map(record, KeepsRawValues));

    private static List<MarcRecord> ReadFile(string name)
    {
        // A file may have a line break after its last record.
        const int MaxLineBreakLength = 2;
        var bytes = File.ReadAllBytes(Needs.DataFile("marc/" + name));
        var records = new List<MarcRecord>();
        foreach (var range in bytes.AsSpan().Split(Iso2709.RecordTerminator))
        {
            var recordBytes = bytes.AsSpan(range);
            if (recordBytes.Length > MaxLineBreakLength)
            {
                records.Add(Iso2709.Read(recordBytes, null));
            }
        }

        return records;
    }
}
