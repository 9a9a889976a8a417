using System.Collections.Frozen;

namespace Opac.Aggregation.Records;

/// <summary>
/// Knows the alphabet of each language, as the standard collations of Unicode's CLDR 42 order its letters. ICU's own
/// sort keys cannot be used: they change with its version, and those of two languages cannot be compared.
/// </summary>
internal static class Alphabets
{
    // Each entry is a letter and its position: "ñ=n1" is the first letter after n, and "ü=y" sorts as y does.
    // The Nordic languages share their numbers, so that a merged list has Swedish ä with Danish æ, and ö with ø.
    private const string Finnish = "ü=y å=z6 ä=z7 æ=z7 ö=z8 ø=z8";
    private const string Danish = "ü=y ű=y æ=z7 ä=z7 ø=z8 ö=z8 ő=z8 å=z9";
    private const string Norwegian = Danish + " ę=z7 œ=z8 aa=z9";

    private const string Spanish = "ñ=n1";
    private const string Czech = "č=c1 ch=h1 ř=r1 š=s1 ž=z1";
    private const string Slovene = "č=c1 ć=c2 đ=d2 š=s1 ž=z1";
    private const string Croatian = Slovene + " dž=d1 lj=l1 nj=n1";
    private const string Turkish = "ç=c1 ğ=g1 ı=h2 ö=o1 ş=s1 ü=u1";
    private const string Russian = "й=и3";
    private const string SouthSlavicCyrillic = "ј=и4 љ=л1 њ=н1 џ=ч1";

    // Hungarian doubles a letter such as "sz" by doubling its first character.
    private const string Hungarian = """
        cs=c1 dz=d1 dzs=d2 gy=g1 ly=l1 ny=n1 ö=o1 ő=o1 sz=s1 ty=t1 ü=u1 ű=u1 zs=z1
        ccs=c1c1 ddz=d1d1 ddzs=d2d2 ggy=g1g1 lly=l1l1 nny=n1n1 ssz=s1s1 tty=t1t1 zzs=z1z1
        """;

    private const string NorthernSami = """
        á=a1 č=c1 ʒ=c2 ǯ=c3 đ=d1 ð=d1 ǧ=g1 ǥ=g2 ǩ=k1 ŋ=n1 ń=n1 ñ=n1 š=s1 ŧ=t1 þ=t1 ü=y ű=y
        ž=z1 ø=z2 œ=z2 æ=z3 å=z6 ȧ=z6 ä=z7 ã=z7 ö=z8 ő=z8 õ=z8 ô=z8 ǫ=z8
        """;

    private static readonly FrozenDictionary<string, Lazy<Alphabet>> ByLanguage = new Dictionary<string, string>
    {
        ["alb"] = "ç=c1 dh=d1 ë=e1 gj=g1 ll=l1 nj=n1 rr=r1 sh=s1 th=t1 xh=x1 zh=z1",
        ["aze"] = Turkish + " ə=e1 x=h1 q=k1 w=z1",
        ["bel"] = Russian + " ё=е1 і=и1 ў=у1",
        ["bos"] = Croatian,
        ["bul"] = Russian,
        ["cze"] = Czech,
        ["dan"] = Danish + " aa=z9",
        ["epo"] = "ĉ=c1 ĝ=g1 ĥ=h1 ĵ=j1 ŝ=s1 ŭ=u1",
        ["est"] = "š=s1 z=s2 ž=s3 õ=w1 ä=w2 ö=w3 ü=w4",
        ["fao"] = Norwegian,
        ["fin"] = Finnish,
        ["glg"] = Spanish,
        ["hrv"] = Croatian,
        ["hun"] = Hungarian,
        ["ice"] = "á=a1 ð=d1 é=e1 í=i1 ó=o1 ú=u1 ý=y1 þ=z5 æ=z7 ä=z7 ö=z8 ø=z8 å=z9",
        ["kal"] = Danish + " ĸ=q ę=z7 œ=z8",
        ["lav"] = "č=c1 ģ=g1 y=i ķ=k1 ļ=l1 ņ=n1 ŗ=r1 š=s1 ž=z1",
        ["lit"] = "č=c1 y=i š=s1 ž=z1",
        ["mac"] = SouthSlavicCyrillic + " ѓ=д1 ѕ=з1 ќ=т1",
        ["mlt"] = "ċ=b1 ġ=f1 għ=g1 ħ=h1 ż=y1",
        ["nno"] = Norwegian,
        ["nob"] = Norwegian,
        ["nor"] = Norwegian,
        ["pol"] = "ą=a1 ć=c2 ę=e1 ł=l1 ń=n1 ó=o1 ś=s1 ź=z1 ż=z2",
        ["rum"] = "ă=a1 â=a2 î=i1 ș=s1 ş=s1 ț=t1 ţ=t1",
        ["rus"] = Russian,
        ["slo"] = Czech + " ä=a1 ô=o1",
        ["slv"] = Slovene,
        ["sme"] = NorthernSami,
        ["spa"] = Spanish,
        ["srp"] = $"{Croatian} {SouthSlavicCyrillic} ђ=д1 ћ=т1",
        ["swe"] = Finnish + " ű=y ę=z7 ő=z8 œ=z8 ô=z8",
        ["tur"] = Turkish,
        ["ukr"] = Russian + " ґ=г1 є=е1 і=и1 ї=и2",
        ["vie"] = "ă=a1 â=a2 đ=d2 ê=e1 ô=o1 ơ=o2 ư=u1",
        ["wel"] = "ch=c1 dd=d1 ff=f1 ng=g1 ll=l1 ph=p1 rh=r1 th=t1",
    }.ToFrozenDictionary(entry => entry.Key, entry => CreateOnFirstUse(entry.Value));

    private static readonly Alphabet Plain = new(definition: "");

    /// <summary>Returns a language's alphabet. In most languages, an accent makes no other letter.</summary>
    /// <param name="language">An ISO 639-2 code.</param>
    public static Alphabet Of(string language) =>
        ByLanguage.TryGetValue(language, out var alphabet) ? alphabet.Value : Plain;

    private static Lazy<Alphabet> CreateOnFirstUse(string definition) => new(() => new Alphabet(definition));
}
