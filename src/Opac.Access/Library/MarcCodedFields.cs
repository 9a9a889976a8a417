using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Marc;

namespace Opac.Access.Library;

/// <summary>Builds the fields of a MARC record in which each position holds a code.</summary>
internal static class MarcCodedFields
{
    private const string UndeterminedLanguage = "und";

    // Positions 18 to 34 of field 008 depend on the type of material. A bar means "no attempt to code".
    private const string UncodedMaterial = "|||||||||||||||||";

    /// <summary>Builds the leader, with zeros where ISO 2709 has the record's length and base address.</summary>
    public static MarcField Marc21Leader(Record record)
    {
        var type = ChooseRecordType(record, softwareType: 'm');
        return new MarcField(MarcRecord.LeaderTag, $"00000n{type}m a2200000uu 4500", []);
    }

    /// <inheritdoc cref="Marc21Leader"/>
    public static MarcField UnimarcLeader(Record record)
    {
        var type = ChooseRecordType(record, softwareType: 'l');
        return new MarcField(MarcRecord.LeaderTag, $"00000n{type}m  22000003n 450 ", []);
    }

    /// <summary>Builds MARC 21's field 008, which holds the record's date and language.</summary>
    public static MarcField Marc21FixedData(Record record)
    {
        // The first letter says whether the date is unknown, a single year or a detailed date.
        var dates = ReadDate(record) switch
        {
            null => "nuuuuuuuu",
            { MonthAndDay: null } date => $"s{date.Year}    ",
            { } date => $"e{date.Year}{date.MonthAndDay}",
        };
        var languages = record.FieldsIn(Element.Language).Select(field => field.Text);
        var language = languages.FirstOrDefault(IsLanguageCode, UndeterminedLanguage);
        return new MarcField("008", $"000101{dates}xx {UncodedMaterial}{language} d", []);
    }

    /// <summary>Builds UNIMARC's field 100, which holds the record's date and character set.</summary>
    public static MarcField UnimarcProcessingData(Record record)
    {
        // The first letter says whether the date is unknown, a single year or a detailed date.
        var dates = ReadDate(record) switch
        {
            null => "u        ",
            { MonthAndDay: null } date => $"d{date.Year}    ",
            { } date => $"j{date.Year}{date.MonthAndDay}",
        };

        // The code "50" declares Unicode.
        return new MarcField("100", "  ", [new MarcSubfield('a', $"20000101{dates}u  u0undy50      ba")]);
    }

    public static bool IsLanguageCode(string text) => Languages.FindCode(text) == text;

    /// <summary>Chooses the leader's type of record by the first DCMI type that MARC has a code for.</summary>
    /// <param name="softwareType">The code for software, which is the only one that the two formats differ in.</param>
    private static char ChooseRecordType(Record record, char softwareType)
    {
        foreach (var field in record.FieldsIn(Element.Type))
        {
            switch (field.Text)
            {
                case "Sound":
                    return 'i';
                case "MovingImage":
                    return 'g';
                case "StillImage":
                    return 'k';
                case "Software":
                    return softwareType;
            }
        }

        // Anything else counts as language material.
        return 'a';
    }

    /// <returns>The record's date, or null if it has none that starts with a year.</returns>
    private static CodedDate? ReadDate(Record record)
    {
        if (record.Date is not { Text: { Length: >= 4 } text } date || !char.IsAsciiDigit(text[0]))
        {
            return null;
        }

        // EDTF writes an unknown digit as X, and MARC as u.
        var year = text[..4].Replace('X', 'u');
        var isSingleDay = date.Days.First == date.Days.Last && text.Length >= "yyyy-mm-dd".Length;
        var monthAndDay = isSingleDay ? text[5..7] + text[8..10] : null;
        return new CodedDate(year, monthAndDay);
    }

    /// <param name="MonthAndDay">Four digits, or null if the date is not a single day.</param>
    private readonly record struct CodedDate(string Year, string? MonthAndDay);
}
