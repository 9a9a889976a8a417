using CsCheck;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Tests.Support;

/// <summary>Random records and queries over few words, so that they meet often, and over the words that the rules single out.</summary>
internal static class RandomCatalogue
{
    private static readonly string[] Words =
    [
        "moon", "Moon", "moons", "moonlight", "landing", "landed", "war", "civil", "the", "library", "libraries", "Köln", "koln", "koeln", "Ko\u0308ln",
        "poet", "pot", "pöt", "Straße", "strasse", "été", "ete", "ÉTÉ", "Häuser", "Haus", "Müßiggänger", "cœur", "1969", "07", "東京", "Ελλάδα", "l",
    ];

    private static readonly string[] Dates = ["1964", "1964?", "196X", "1960/1969", "1964-06", "1969-07-21", "1969-07-21T23:30:00Z", "1985/..", "../1950", "1955-22", "unknown"];

    private static readonly string[] TextElements = ["title", "title.alternative", "subject", "description", "relation.isPartOf"];

    private static readonly Gen<string> Word = Gen.OneOfConst(Words);

    private static readonly Gen<string> Text =
        Gen.Select(Word, Gen.OneOfConst(" ", " ", " ", "-", ", ", "'", " % ", "_"), (word, gap) => word + gap).Array[1, 7].Select(parts => string.Concat(parts).Trim());

    private static readonly Gen<Field> AnyField = Gen.Frequency(
        (4, Gen.Select(Gen.OneOfConst(TextElements), Text, (element, text) => new Field(Element.FromName(element), CleanText.Of(text)))),
        (1, Gen.Select(Gen.OneOfConst("date", "date.issued"), Gen.OneOfConst(Dates), (element, text) => new Field(Element.FromName(element), text))));

    private static readonly Gen<string> Term = Gen.Frequency(
        (5, Word), (1, Word.Select(word => "$" + word)), (1, Gen.Select(Word, Gen.Int[1, 4], (word, length) => word[..Math.Min(length, word.Length)] + "*")));

    private static readonly Gen<string> Leaf = Gen.Frequency(
        (10, Gen.Select(Gen.OneOfConst(["", "", "", "", "relation:", .. TextElements.Select(name => name + ":")]), Gen.Frequency(
            (6, Term),
            (2, Word.Array[2, 3].Select(words => $"\"{string.Join(' ', words)}\"")),
            (1, Gen.Select(Word, Term, (first, last) => $"{first}-{last}")),
            (3, Gen.Select(Term.Array[2, 3], Gen.OneOfConst(0, 1, 2, 4, 500), Gen.OneOfConst("", ", true"), (words, distance, order) =>
                $"near(({string.Join(", ", words)}), {distance}{order})")),
            (1, Gen.Select(Word.Array[1, 5], Gen.OneOfConst("0.1", "0.3", "0.5", "1"), (words, threshold) => $"like(\"{string.Join(' ', words)}\", {threshold})")),
            (1, Gen.Const("*"))), (scope, text) => scope + text)),
        (1, Gen.Select(Gen.OneOfConst("title", "title.alternative", "subject", "relation.isPartOf"), Word, (element, word) => $"{element}:=\"{word}\"")),
        (2, Gen.Select(Gen.OneOfConst("date:", "date.issued:"),
            Gen.OneOfConst("1964-06", "1969", "1950..1960", ">=1969-07", "<1950", ">1969-07-21", "<=1955-03", "2020", "*"), (scope, text) => scope + text)));

    /// <summary>Those that records have.</summary>
    public static string[] Elements { get; } = [.. TextElements, "date", "date.issued", "identifier"];

    /// <summary>Query texts.</summary>
    public static Gen<string> Queries { get; } = Gen.Recursive<string>((depth, inner) => depth > 2 ? Leaf : Gen.Frequency(
        (3, Leaf), (2, Gen.Select(inner, Gen.OneOfConst(" ", " AND ", " OR ", " OR ", " NOT "), inner, (left, join, right) => $"({left}{join}{right})"))));

    /// <summary>The same values for the same seed.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> values, int count, uint seed)
    {
        var random = new PCG(seed, seed);
        return [.. Enumerable.Range(0, count).Select(_ => values.Generate(random, null, out var _))];
    }

    public static List<Record> Records(int count, uint seed) =>
        [.. AnyField.Array[1, 7].Seeded(count, seed).Select((fields, number) => new Record($"r{number}", fields.Distinct().Append(new Field(Element.Identifier, $"r{number}"))))];
}
