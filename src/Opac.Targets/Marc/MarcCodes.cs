using System.Collections.Frozen;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Targets.Marc;

/// <summary>What MARC's coded data means.</summary>
internal static class MarcCodes
{
    // The relator codes of MARC 21 and of UNIMARC that audiovisual catalogues use most.
    private static readonly FrozenDictionary<string, string> Roles = """
        Actor act 005; Author aut 070; Choreographer chr 200; Cinematographer cng 600; Commentator cmm 210; Composer cmp 230; Conductor cnd 250; Creator cre;
        Dancer dnc 275; Director drt fmd tld rdd 300; Editor edt flm 340 370; Host hst 605; Illustrator ill 440; Interviewee ive 460; Interviewer ivr 470;
        Moderator mod; Musician mus 545; Narrator nrt 550; Performer prf 590; Presenter pre; Producer pro fmp tlp rpc 630; Publisher pbl 650; Reporter rpt;
        Screenwriter aus 690; Singer sng 721; Speaker spk; Sponsor spn 723; Translator trl 730; Videographer vdg
        """.Split(';').Select(CleanText.SplitAtWhiteSpace)
        .SelectMany(words => words.Skip(1).Select(code => KeyValuePair.Create(code, words[0]))).ToFrozenDictionary();

    public static string Role(string code) => Roles.GetValueOrDefault(code, code);

    /// <summary>The role itself where it has no code.</summary>
    public static string UnimarcCode(string role) =>
        Roles.Where(known => char.IsAsciiDigit(known.Key[0]) && known.Value.Equals(role, StringComparison.OrdinalIgnoreCase)).Min(known => known.Key) ?? role;

    /// <summary>The leader's type of record, as a DCMI type; empty where none fits.</summary>
    public static string Type(string leader, bool isUnimarc) => (leader.ElementAtOrDefault(6), isUnimarc) switch
    {
        ('a', _) or ('t', false) or ('b', true) => "Text",
        ('g', _) => "MovingImage",
        ('i' or 'j', _) => "Sound",
        ('k', _) => "StillImage",
        ('m', false) or ('l', true) => leader.ElementAtOrDefault(7) is 's' or 'i' ? "Text" : "Software",
        ('p', false) => "Collection",
        _ => "",
    };

    /// <summary>The dates of MARC 21's field 008 or UNIMARC's 100, as EDTF; empty where there is none.</summary>
    public static string Date(string coded, bool isUnimarc)
    {
        var dates = coded.PadRight(17).Substring(isUnimarc ? 8 : 6, 9);
        var (kind, first, second) = (dates[0], Year(dates[1..5]), dates[5..]);
        string[] readings = (isUnimarc ? "j" : "e").Contains(kind) ? [$"{first}-{second[..2]}-{second[2..]}", $"{first}-{second[..2]}", first]
            : !(isUnimarc ? "abfgl" : "cdikmq").Contains(kind) ? [first]
            : [$"{first}/{(second == "9999" ? ".." : Year(second))}", first];
        return Array.Find(readings, reading => first is not ("XXXX" or "0000" or "9999") && !reading.EndsWith("XXXX", StringComparison.Ordinal) && Edtf.Parse(reading) is not null) ?? "";
    }

    private static string Year(string coded) => !coded.AsSpan().ContainsAnyExceptInRange('0', '9') ? coded : string.Concat(coded.Select(digit => char.IsAsciiDigit(digit) ? digit : 'X'));
}
