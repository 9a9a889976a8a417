using CsCheck;
using Opac.Aggregation.Records;

namespace Opac.Tests.Support;

/// <summary>
/// Generates random records and queries in which the same few words are inflected, hyphenated, closed up and
/// compounded. The queries also have word patterns, running times and words that a minus excludes.
/// </summary>
internal static class RandomSpellings
{
    private const int MaxNestingDepth = 1;

    // Each line holds ways to write one thing, and words that only look as if they were. A bar parts them.
    private static readonly string[] Families =
    [
        "woman|women|Woman's|womanly|wombat",
        "child|children|children's|childrens",
        "ending|endings|ended|sending|never-ending",
        "city|cities|Cité",
        "ice-cream|icecream|ice cream|ice creams|Ice‐Creams|cream",
        "mother-in-law|motherinlaw|mother's|mothers",
        "O'Dwyer|ODwyer|O’Dwyer|Dwyer",
        "we'll|well|wells",
        "B.B.C.|BBC|B. B. C.|B.B.C.X.",
        "1,000|1000|1.000|10-00",
        "VT 04/57|VT0457|VT-0457|vt 0457",
        "Århus|Aarhus|Arhus",
        "Tromsø|Tromsoe|Tromso",
        "Hawaiʻi|Hawaii|Hawai'i",
        "CO₂|CO2|H₂O|h2o",
        "Haus|Häuser|Hauses|Rathaus|Rathäuser|Hausboot|Boot|Rat",
        "Archiv|Archive|Jazz-Archiv|Jazzarchiv|Jazzarchivs|Jazz",
        "Nachrichten|Nachricht|Abendnachrichten|Nachrichtensendung|Abend|Sendung",
        "Straße|Strassen|Hauptstraße|Straßen-Bahn|Straßenbahn|Bahn",
    ];

    private static readonly string[] Patterns =
    [
        "wom?n",
        "wom*n",
        "*ending",
        "*ending*",
        "c?t*",
        "ch*ren",
        "h?us",
        "h??user",
        "*häuser",
        "*nachrichten",
        "stra??e",
        "stra?e",
        "*straße",
        "troms?e",
        "j*archiv?s",
        "1?00",
    ];

    private static readonly string[] RunningTimes =
    [
        "0:20:00",
        "00:20:01",
        "19:59",
        "1:28:30",
        "00:28:30:12",
        "PT1H28M",
        "45 min",
        "1 videocassette (ca. 28 min.)",
        "90 s",
        "1200",
        "3 reels",
    ];

    private static readonly string[] Comparisons = [">0:20:00", ">=20min", "<0:20:00", "<=90s", "20min..45min", "1h.."];

    private static readonly string[] TextElements = ["title", "title.alternative", "subject", "description"];

    private static readonly Gen<string> Spelling = Gen.OneOfConst([.. Families.SelectMany(line => line.Split('|'))]);

    /// <summary>Generates the texts of queries.</summary>
    public static Gen<string> Queries { get; } = Gen.Recursive<string>(AnyQuery);

    /// <summary>
    /// Generates records with the identifiers s0, s1 and so on. The same seed gives the same records.
    /// </summary>
    public static List<Record> GenerateRecords(int count, uint seed)
    {
        var field = Gen.Frequency((5, AnyTextField()), (1, AnyRunningTimeField()));
        return [.. field.Array[1, 6].Draw(count, seed).Select(CreateRecord)];
    }

    private static Record CreateRecord(Field[] fields, int number)
    {
        var identifier = $"s{number}";
        return new Record(identifier, fields.Distinct().Append(new Field(Element.Identifier, identifier)));
    }

    private static Gen<Field> AnyTextField()
    {
        var separator = Gen.OneOfConst(" ", " ", " ", " ", ", ", "-");
        var separated = Gen.Select(Spelling, separator, (spelling, ending) => spelling + ending);
        var anyText = separated.Array[1, 5].Select(spellings => string.Concat(spellings).Trim());
        var anyElement = Gen.OneOfConst(TextElements).Select(name => Element.FromName(name));
        return Gen.Select(anyElement, anyText, (element, text) => new Field(element, text));
    }

    private static Gen<Field> AnyRunningTimeField() =>
        Gen.OneOfConst(RunningTimes).Select(text => new Field(Element.Extent, text));

    private static Gen<string> AnyQuery(int depth, Gen<string> operand)
    {
        var runningTime = Gen.OneOfConst(Comparisons).Select(comparison => "format.extent:" + comparison);
        var leaf = Gen.Frequency((10, AnyTextQuery()), (1, runningTime));
        if (depth > MaxNestingDepth)
        {
            return leaf;
        }

        var anyOperator = Gen.OneOfConst(" ", " OR ", " OR ", " NOT ");
        var combination = Gen.Select(operand, anyOperator, operand, (left, join, right) => $"({left}{join}{right})");
        var exclusion = Gen.Select(operand, AnyChunk(), (wanted, unwanted) => $"({wanted} -{unwanted})");
        return Gen.Frequency((6, leaf), (3, combination), (1, exclusion));
    }

    private static Gen<string> AnyTextQuery()
    {
        var anyScope = Gen.OneOfConst("", "", "", "", "title:", "subject:", "description:");
        var anyText = Gen.Frequency(
            (10, Spelling.Select(spelling => $"({spelling})")),
            (3, Gen.OneOfConst(Patterns)),
            (1, Spelling.Select(spelling => $"\"{spelling}\"")),
            (2, AnyProximity())
        );
        return Gen.Select(anyScope, anyText, (scope, text) => scope + text);
    }

    private static Gen<string> AnyChunk() => Spelling.Where(spelling => !spelling.Contains(' '));

    private static Gen<string> AnyProximity()
    {
        var plainWord = Spelling.Where(spelling => spelling.All(char.IsLetterOrDigit));
        var term = Gen.Frequency((4, plainWord), (1, Gen.OneOfConst(Patterns)));
        return Gen.Select(term, term, (first, second) => $"near(({first}, {second}), 3)");
    }
}
