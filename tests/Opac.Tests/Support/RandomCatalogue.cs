using CsCheck;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Tests.Support;

/// <summary>
/// Generates random records and queries. They share a few words, so that queries often have hits, and many of those
/// words are ones that the word rules treat specially.
/// </summary>
internal static class RandomCatalogue
{
    private const int MaxNestingDepth = 2;

    private static readonly string[] Words =
    [
        "moon",
        "Moon",
        "moons",
        "moonlight",
        "landing",
        "landed",
        "war",
        "civil",
        "the",
        "library",
        "libraries",
        "Köln",
        "koln",
        "koeln",
        "Ko\u0308ln",
        "poet",
        "pot",
        "pöt",
        "Straße",
        "strasse",
        "été",
        "ete",
        "ÉTÉ",
        "Häuser",
        "Haus",
        "Müßiggänger",
        "cœur",
        "1969",
        "07",
        "東京",
        "東京のNHKガイド",
        "ｶﾞｲﾄﾞ",
        "น้ำท่วม",
        "مـكتبة",
        "مکتبه",
        "Ελλάδα",
        "l",
    ];

    private static readonly string[] Dates =
    [
        "1964",
        "1964?",
        "196X",
        "1960/1969",
        "1964-06",
        "1969-07-21",
        "1969-07-21T23:30:00Z",
        "1985/..",
        "../1950",
        "1955-22",
        "unknown",
    ];

    private static readonly string[] QueryDates =
    [
        "1964-06",
        "1969",
        "1950..1960",
        ">=1969-07",
        "<1950",
        ">1969-07-21",
        "<=1955-03",
        "2020",
        "*",
    ];

    private static readonly string[] TextElements =
    [
        "title",
        "title.alternative",
        "subject",
        "description",
        "relation.isPartOf",
    ];

    private static readonly Gen<string> Word = Gen.OneOfConst(Words);

    /// <summary>The names of the elements that the records have.</summary>
    public static string[] Elements { get; } = [.. TextElements, "date", "date.issued", "identifier"];

    /// <summary>Generates the texts of queries.</summary>
    public static Gen<string> Queries { get; } = Gen.Recursive<string>(AnyQuery);

    /// <summary>Draws values from a generator. The same seed gives the same values.</summary>
    public static IEnumerable<T> Draw<T>(this Gen<T> generator, int count, uint seed)
    {
        var random = new PCG(seed, seed);
        var values = new List<T>(count);
        while (values.Count < count)
        {
            values.Add(generator.Generate(random, min: null, out _));
        }

        return values;
    }

    /// <summary>
    /// Generates records with the identifiers r0, r1 and so on. The same seed gives the same records.
    /// </summary>
    public static List<Record> GenerateRecords(int count, uint seed)
    {
        var field = Gen.Frequency((4, AnyTextField()), (1, AnyDateField()));
        return [.. field.Array[1, 7].Draw(count, seed).Select(CreateRecord)];
    }

    private static Record CreateRecord(Field[] fields, int number)
    {
        var identifier = $"r{number}";
        return new Record(identifier, fields.Distinct().Append(new Field(Element.Identifier, identifier)));
    }

    private static Gen<Field> AnyTextField()
    {
        var separator = Gen.OneOfConst(" ", " ", " ", "-", ", ", "'", " % ", "_");
        var separatedWord = Gen.Select(Word, separator, (word, ending) => word + ending);
        var text = separatedWord.Array[1, 7].Select(words => CleanText.Of(string.Concat(words).Trim()));
        return Gen.Select(Gen.OneOfConst(TextElements), text, CreateField);
    }

    private static Gen<Field> AnyDateField() =>
        Gen.Select(Gen.OneOfConst("date", "date.issued"), Gen.OneOfConst(Dates), CreateField);

    private static Field CreateField(string element, string text) => new(Element.FromName(element), text);

    private static Gen<string> AnyQuery(int depth, Gen<string> operand)
    {
        var leaf = Gen.Frequency((10, AnyTextQuery()), (1, AnyWholeValueQuery()), (2, AnyDateQuery()));
        if (depth > MaxNestingDepth)
        {
            return leaf;
        }

        var anyOperator = Gen.OneOfConst(" ", " AND ", " OR ", " OR ", " NOT ");
        var combination = Gen.Select(operand, anyOperator, operand, (left, join, right) => $"({left}{join}{right})");
        return Gen.Frequency((3, leaf), (2, combination));
    }

    private static Gen<string> AnyTextQuery()
    {
        var anyScope = Gen.OneOfConst(["", "", "", "", "relation:", .. TextElements.Select(name => name + ":")]);
        var phrase = Word.Array[2, 3].Select(words => $"\"{string.Join(' ', words)}\"");
        var compound = Gen.Select(Word, AnyTerm(), (first, last) => $"{first}-{last}");
        var anyText = Gen.Frequency(
            (6, AnyTerm()),
            (2, phrase),
            (1, compound),
            (3, AnyProximity()),
            (1, AnyLikeness()),
            (1, Gen.Const("*"))
        );
        return Gen.Select(anyScope, anyText, (scope, text) => scope + text);
    }

    private static Gen<string> AnyTerm()
    {
        var stemmed = Word.Select(word => "$" + word);
        var truncated = Gen.Select(Word, Gen.Int[1, 4], (word, length) => word[..Math.Min(length, word.Length)] + "*");
        return Gen.Frequency((5, Word), (1, stemmed), (1, truncated));
    }

    private static Gen<string> AnyProximity()
    {
        var anyTerms = AnyTerm().Array[2, 3].Select(terms => string.Join(", ", terms));
        var anyDistance = Gen.OneOfConst(0, 1, 2, 4, 500);
        var anyOrder = Gen.OneOfConst("", ", true");
        return Gen.Select(anyTerms, anyDistance, anyOrder, (terms, distance, order) =>
            $"near(({terms}), {distance}{order})"
        );
    }

    private static Gen<string> AnyLikeness()
    {
        var anyText = Word.Array[1, 5].Select(words => string.Join(' ', words));
        var anyThreshold = Gen.OneOfConst("0.1", "0.3", "0.5", "1");
        return Gen.Select(anyText, anyThreshold, (text, threshold) => $"like(\"{text}\", {threshold})");
    }

    private static Gen<string> AnyWholeValueQuery()
    {
        var anyElement = Gen.OneOfConst("title", "title.alternative", "subject", "relation.isPartOf");
        return Gen.Select(anyElement, Word, (element, word) => $"{element}:=\"{word}\"");
    }

    private static Gen<string> AnyDateQuery()
    {
        var anyScope = Gen.OneOfConst("date:", "date.issued:");
        return Gen.Select(anyScope, Gen.OneOfConst(QueryDates), (scope, date) => scope + date);
    }
}
