using System.Text;
using System.Xml.Linq;
using CsCheck;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Tests.Targets.Marc;

internal sealed class MarcTests
{
    private static readonly RecordFormats BuiltIn = new([]);

    /// <param name="fields">Each as its tag and content, with '$' before each subfield's code.</param>
    public static byte[] Iso(char charsetInLeader, Func<string, byte[]> encode, params string[] fields)
    {
        var contents = fields.Select(field => (byte[])[.. encode(field[3..].Replace('$', '\u001F')), 0x1E]).ToList();
        var directory = string.Concat(fields.Select((field, at) => $"{field[..3]}{contents[at].Length:0000}{contents.Take(at).Sum(content => content.Length):00000}"));
        return [.. Encoding.ASCII.GetBytes($"00000ngm {charsetInLeader}22{25 + directory.Length:00000}   4500{directory}\u001E"), .. contents.SelectMany(content => content), 0x1D];
    }

    [Test]
    public void The_bytes_decide_the_charset_and_not_the_leader([Values(' ', 'a')] char leader, [Values] bool isUtf8)
    {
        var record = Iso(leader, isUtf8 ? Encoding.UTF8.GetBytes : MarcText.ToMarc8, "24510$aŁódź, Köln et l'été /$cx");

        Assert.That(BuiltIn.Map(Iso2709.Read(record, null), false).Title, Is.EqualTo("Łódź, Köln et l'été"));
    }

    [TestCase("\u00E8o\u00E2e", "öé")]
    [TestCase("\u001B(NmOSKWA\u001B(B 1", "Москва 1")]
    [TestCase("H\u001Bb2\u001BsO", "H₂O")]
    [TestCase("\u001B$1!04!BX\u001B(B", "中文")]
    [TestCase("&#x20AC;5", "€5")]
    public void Marc8_has_other_scripts(string bytes, string text) => Assert.That(MarcText.FromMarc8(Encoding.Latin1.GetBytes(bytes)).Normalize(), Is.EqualTo(text));

    [Test]
    public void Unimarc_may_be_in_iso_5426() =>
        Assert.That(BuiltIn.Map(Iso2709.Read(Iso(' ', Encoding.Latin1.GetBytes, "2001 $a\u0088L'\u0089\u00C2et\u00C2e$er\u00C2ecit"), null), false).Title, Is.EqualTo("L'été : récit"));

    [Test]
    public void A_files_field_replaces_the_built_in_one_for_its_element()
    {
        var record = Iso2709.Read(Iso('a', Encoding.UTF8.GetBytes, "001x", "24510$aHarbour :$blights.", "264 1$bRadio", "264 4$bOwner", "650 0$aFish$zWales.", "952  $pT1"), null);

        var mapped = new RecordFormats([new FieldRule { To = Element.Identifier, From = ["952$p"] }]).Map(record, false);

        Assert.That(mapped.Fields.Select(field => $"{field.Element}={field.Text}"),
            Is.EqualTo(new[] { "title=Harbour : lights", "subject=Fish -- Wales", "publisher=Radio", "type=MovingImage", "identifier=T1" }));
    }

    [Test]
    public void Damage_gives_a_record_or_a_rejection()
    {
        var sound = Iso(' ', MarcText.ToMarc8, "001x", "008690721e19690721", "24510$aKöln", "7001 $aQuill$4drt");
        foreach (var changes in Gen.Select(Gen.Int[0, sound.Length - 1], Gen.OneOfConst<byte>(0x1B, 0x1E, 0x1F, 0x24, 0x31, 0x39, 0x2D, 0xFF, 0)).Array[1, 5].Seeded(3000, 9))
        {
            var damaged = sound.ToArray();
            Array.ForEach(changes, change => damaged[change.Item1] = change.Item2);

            Assert.That(Sample.FaultOf(() => BuiltIn.Map(Iso2709.Read(damaged, null), false)), Is.Null.Or.TypeOf<RecordRejectedException>());
        }
    }

    [Test]
    public void Real_marc8_reads_as_its_utf8_counterpart()
    {
        static IEnumerable<string> Texts(string file) =>
            Read(file).SelectMany(record => record.Tags.Select((_, index) => record[index])).SelectMany(field => field.Subfields).Select(part => part.Text.Normalize());

        Assert.That(Read("brkrtest.mrc"), Has.Count.EqualTo(8));
        Assert.That(Texts("brkrtest.mrc"), Is.EqualTo(Texts("brkrtest_UTF8.mrc")));
    }

    [Test]
    public void Real_audiovisual_marc21()
    {
        var records = Read("hidvl_20180801.mrc").ConvertAll(record => BuiltIn.Map(record, false));

        Assert.That((records.Count, records.Count(record => record.Values("type").Contains("MovingImage"))), Is.EqualTo((906, 905)));
        Assert.That(records.Select(record => record.Title), Has.None.Null);
        Assert.That((records[0].Identifier, records[0].Title, records[0].Date.Text), Is.EqualTo(("000563213", "Rudy Martin : early 1970's-1982", "197X/1982")));
        Assert.That(records[0].Values("contributor")[0], Is.EqualTo("Martin, Rudy (Producer, Creator, Performer)"));
    }

    [Test]
    public void Real_unimarc_whose_records_misstate_their_charset()
    {
        var records = Read("periouni.mrc").ConvertAll(record => BuiltIn.Map(record, false));

        Assert.That((records.Count, records.Count(record => record.Values("language") is ["ger", ..])), Is.EqualTo((3064, 108)));
        Assert.That(records.Select(record => record.Title), Has.None.Null);
        Assert.That((records[1].Title, records[1].Date.Text, records[1].Values("subject")[0]),
            Is.EqualTo(("20 century British history", "1990/..", "Grande-Bretagne -- 20e siècle -- Périodiques")));
    }

    [Test]
    public void Real_marcxml()
    {
        var records = XElement.Load(Needs.Data("marc/batch.xml")).Elements().Select(record => BuiltIn.Map(record, false));

        Assert.That(records.Select(record => $"{record.Title} {record.Values("type")[0]}"), Is.EqualTo(new[] { "The Great Ray Charles Sound", "The White House Software" }));
    }

    private static List<MarcRecord> Read(string file)
    {
        var (bytes, records) = (File.ReadAllBytes(Needs.Data("marc/" + file)), new List<MarcRecord>());
        foreach (var range in bytes.AsSpan().Split(Iso2709.RecordEnd))
        {
            records.AddRange(bytes[range].Length > 2 ? [Iso2709.Read(bytes.AsSpan(range), null)] : []);
        }

        return records;
    }
}
