using System.Text;
using CsCheck;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Targets.Formats;
using Opac.Targets.Marc;

namespace Opac.Tests.Targets.Marc;

/// <summary>MARC records are read in any of their charsets, and mapped to Dublin Core.</summary>
internal sealed class MarcTests
{
    private const char Marc8InLeader = ' ';
    private const char Utf8InLeader = 'a';
    private const int LeaderLength = 24;
    private const int TagLength = 3;
    private const char SubfieldStart = '\u001F';
    private const byte FieldEnd = 0x1E;
    private const byte RecordEnd = 0x1D;

    private static readonly RecordFormats BuiltInFormats = new([]);

    [Test]
    public void The_bytes_decide_the_charset_and_not_the_leader(
        [Values(Marc8InLeader, Utf8InLeader)] char charsetInLeader,
        [Values] bool isUtf8
    )
    {
        Func<string, byte[]> encode = isUtf8 ? Encoding.UTF8.GetBytes : MarcText.ToMarc8;
        var bytes = BuildRecord(charsetInLeader, encode, "24510$aŁódź, Köln et l'été /$cx");

        Assert.That(ReadAndMap(bytes, BuiltInFormats).Title, Is.EqualTo("Łódź, Köln et l'été"));
    }

    [TestCase("\u00E8o\u00E2e", "öé")]
    [TestCase("\u001B(NmOSKWA\u001B(B 1", "Москва 1")]
    [TestCase("H\u001Bb2\u001BsO", "H₂O")]
    [TestCase("\u001B$1!04!BX\u001B(B", "中文")]
    [TestCase("&#x20AC;5", "€5")]
    public void Marc8_has_other_scripts(string bytes, string text) =>
        Assert.That(MarcText.FromMarc8(Encoding.Latin1.GetBytes(bytes)).Normalize(), Is.EqualTo(text));

    [Test]
    public void Unimarc_may_be_in_iso_5426()
    {
        const string TitleField = "2001 $a\u0088L'\u0089\u00C2et\u00C2e$er\u00C2ecit";
        var bytes = BuildRecord(charsetInLeader: ' ', Encoding.Latin1.GetBytes, TitleField);

        Assert.That(ReadAndMap(bytes, BuiltInFormats).Title, Is.EqualTo("L'été : récit"));
    }

    [Test]
    public void A_files_field_replaces_the_built_in_one_for_its_element()
    {
        string[] marcFields =
        [
            "001x",
            "24510$aHarbour :$blights.",
            "264 1$bRadio",
            "264 4$bOwner",
            "650 0$aFish$zWales.",
            "952  $pT1",
        ];
        var bytes = BuildRecord(Utf8InLeader, Encoding.UTF8.GetBytes, marcFields);
        var formats = new RecordFormats([new FieldRule { To = Element.Identifier, From = ["952$p"] }]);

        var record = ReadAndMap(bytes, formats);

        string[] expected =
        [
            "title=Harbour : lights",
            "subject=Fish -- Wales",
            "publisher=Radio",
            "type=MovingImage",
            "identifier=T1",
        ];
        Assert.That(record.Fields.Select(field => $"{field.Element}={field.Text}"), Is.EqualTo(expected));
    }

    [Test]
    public void Damage_gives_a_record_or_a_rejection()
    {
        string[] marcFields = ["001x", "008690721e19690721", "24510$aKöln", "7001 $aQuill$4drt"];
        var sound = BuildRecord(Marc8InLeader, MarcText.ToMarc8, marcFields);
        var positions = Gen.Int[0, sound.Length - 1];

        // These are delimiters, parts of escape sequences and of lengths, and bytes that mean nothing.
        var harmfulBytes = Gen.OneOfConst<byte>(0x1B, 0x1E, 0x1F, 0x24, 0x31, 0x39, 0x2D, 0xFF, 0);

        foreach (var changes in Gen.Select(positions, harmfulBytes).Array[1, 5].Draw(3000, seed: 9))
        {
            var damaged = sound.ToArray();
            foreach (var (position, value) in changes)
            {
                damaged[position] = value;
            }

            var exception = Sample.CatchException(() => ReadAndMap(damaged, BuiltInFormats));

            Assert.That(exception, Is.Null.Or.TypeOf<RecordRejectedException>());
        }
    }

    /// <summary>Builds a record in ISO 2709.</summary>
    /// <param name="fields">Each is a tag followed by its content, with '$' before the code of each subfield.</param>
    private static byte[] BuildRecord(char charsetInLeader, Func<string, byte[]> encode, params string[] fields)
    {
        var directory = "";
        var data = new List<byte>();
        foreach (var field in fields)
        {
            var tag = field[..TagLength];
            byte[] content = [.. encode(field[TagLength..].Replace('$', SubfieldStart)), FieldEnd];
            directory += $"{tag}{content.Length:0000}{data.Count:00000}";
            data.AddRange(content);
        }

        var dataStart = LeaderLength + directory.Length + 1;
        var leader = $"00000ngm {charsetInLeader}22{dataStart:00000}   4500";
        return [.. Encoding.ASCII.GetBytes(leader + directory), FieldEnd, .. data, RecordEnd];
    }

    private static Record ReadAndMap(byte[] bytes, RecordFormats formats)
    {
        const bool KeepsRawValues = false;
        return formats.Map(Iso2709.Read(bytes, null), KeepsRawValues);
    }
}
