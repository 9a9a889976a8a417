using System.Collections.Frozen;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Targets.Marc;

/// <summary>Says what MARC's coded data means: roles, types of record and dates.</summary>
internal static class MarcCodes
{
    private const int TypeOfRecordPosition = 6;
    private const int BibliographicLevelPosition = 7;

    // Coded dates are one letter for the type of date, and then two dates of four characters each.
    private const int CodedDatesLength = 9;
    private const int Marc21DatesPosition = 6;
    private const int UnimarcDatesPosition = 8;
    private const string UnknownYear = "XXXX";
    private const string OpenEnd = "9999";

    // With these types of date, the second date is the month and day of the first.
    private const string Marc21DetailedTypes = "e";
    private const string UnimarcDetailedTypes = "j";

    // With these types of date, the two dates are the ends of a range.
    private const string Marc21RangeTypes = "cdikmq";
    private const string UnimarcRangeTypes = "abfgl";

    // These are the roles that audiovisual catalogues use most. Their relator codes are letters in MARC 21, and digits
    // in UNIMARC.
    private const string RelatorCodes = """
        Actor act 005
        Author aut 070
        Choreographer chr 200
        Cinematographer cng 600
        Commentator cmm 210
        Composer cmp 230
        Conductor cnd 250
        Creator cre
        Dancer dnc 275
        Director drt fmd tld rdd 300
        Editor edt flm 340 370
        Host hst 605
        Illustrator ill 440
        Interviewee ive 460
        Interviewer ivr 470
        Moderator mod
        Musician mus 545
        Narrator nrt 550
        Performer prf 590
        Presenter pre
        Producer pro fmp tlp rpc 630
        Publisher pbl 650
        Reporter rpt
        Screenwriter aus 690
        Singer sng 721
        Speaker spk
        Sponsor spn 723
        Translator trl 730
        Videographer vdg
        """;

    private static readonly FrozenDictionary<string, string> RolesByCode = ReadRelatorCodes();

    /// <summary>Gives the role that a relator code stands for, or the code itself if it is not known.</summary>
    public static string DecodeRole(string code) => RolesByCode.GetValueOrDefault(code, code);

    /// <summary>Gives the lowest of UNIMARC's relator codes for a role, or the role itself if it has none.</summary>
    public static string GetUnimarcRelatorCode(string role)
    {
        var lowestCode = RolesByCode
            .Where(pair => char.IsAsciiDigit(pair.Key[0]))
            .Where(pair => pair.Value.Equals(role, StringComparison.OrdinalIgnoreCase))
            .Min(pair => pair.Key);
        return lowestCode ?? role;
    }

    /// <summary>Gives the leader's type of record as a DCMI type, or an empty string where none fits.</summary>
    public static string DecodeType(string leader, bool isUnimarc) =>
        leader.ElementAtOrDefault(TypeOfRecordPosition) switch
        {
            'a' => "Text",
            't' when !isUnimarc => "Text",
            'b' when isUnimarc => "Text",
            'g' => "MovingImage",
            'i' or 'j' => "Sound",
            'k' => "StillImage",
            'm' when !isUnimarc => DecodeElectronicType(leader),
            'l' when isUnimarc => DecodeElectronicType(leader),
            'p' when !isUnimarc => "Collection",
            _ => "",
        };

    /// <summary>
    /// Gives the dates of MARC 21's field 008 or UNIMARC's field 100 as EDTF, or an empty string where there are none.
    /// </summary>
    public static string DecodeDate(string codedData, bool isUnimarc)
    {
        var position = isUnimarc ? UnimarcDatesPosition : Marc21DatesPosition;
        var dates = codedData.PadRight(position + CodedDatesLength).Substring(position, CodedDatesLength);
        var dateType = dates[0];
        var firstYear = ToEdtfYear(dates[1..5]);
        var secondDate = dates[5..];
        if (firstYear is UnknownYear or "0000" or OpenEnd)
        {
            return "";
        }

        var readings = ListReadings(dateType, firstYear, secondDate, isUnimarc);
        return Array.Find(readings, IsUsableDate) ?? "";
    }

    // An electronic resource that is a serial or an integrating resource, such as a web site, is read rather than run.
    private static string DecodeElectronicType(string leader) =>
        leader.ElementAtOrDefault(BibliographicLevelPosition) is 's' or 'i' ? "Text" : "Software";

    /// <returns>What the two dates may mean, with the most precise reading first.</returns>
    private static string[] ListReadings(char dateType, string firstYear, string secondDate, bool isUnimarc)
    {
        var detailedTypes = isUnimarc ? UnimarcDetailedTypes : Marc21DetailedTypes;
        if (detailedTypes.Contains(dateType))
        {
            var yearAndMonth = $"{firstYear}-{secondDate[..2]}";
            return [$"{yearAndMonth}-{secondDate[2..]}", yearAndMonth, firstYear];
        }

        var rangeTypes = isUnimarc ? UnimarcRangeTypes : Marc21RangeTypes;
        if (rangeTypes.Contains(dateType))
        {
            var lastYear = secondDate == OpenEnd ? ".." : ToEdtfYear(secondDate);
            return [$"{firstYear}/{lastYear}", firstYear];
        }

        return [firstYear];
    }

    private static bool IsUsableDate(string reading) =>
        !reading.EndsWith(UnknownYear, StringComparison.Ordinal) && Edtf.Parse(reading) is not null;

    /// <summary>Writes each unknown digit of a year as EDTF's X.</summary>
    private static string ToEdtfYear(string year)
    {
        if (!year.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return year;
        }

        return string.Concat(year.Select(digit => char.IsAsciiDigit(digit) ? digit : 'X'));
    }

    private static FrozenDictionary<string, string> ReadRelatorCodes()
    {
        var rolesByCode = new Dictionary<string, string>();
        foreach (var line in RelatorCodes.Split('\n'))
        {
            var words = CleanText.SplitAtWhiteSpace(line);
            foreach (var code in words.Skip(1))
            {
                rolesByCode[code] = words[0];
            }
        }

        return rolesByCode.ToFrozenDictionary();
    }
}
