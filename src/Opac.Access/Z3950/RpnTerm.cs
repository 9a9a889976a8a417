using Opac.Access.Library;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>One term with its Bib-1 attributes. What Opac cannot do exactly is refused with its diagnostic.</summary>
internal sealed class RpnTerm
{
    private const int Use = 1, Relation = 2, Position = 3, Structure = 4, Truncation = 5, Completeness = 6;

    // Bib-1's authors include MARC's added entries. The numbers from 1097 on are Bib-1's own for Dublin Core.
    private static readonly Dictionary<string, string> NameByUse = """
        any 1016 1017 1035; title 4 1097; isPartOf 5; name 1 2 3 1002 1003 1004 1005; creator 1098; subject 21 1099; description 62 63 1100; publisher 1018 1101;
        date 30 1102; issued 31; type 1001 1031 1103; identifier 7 8 12 1007 1032 1104; language 54 1105; contributor 1106; format 1107; source 1108; relation 1109;
        coverage 58 1110; rights 1111
        """.Split(';').Select(CleanText.SplitAtWhiteSpace)
        .SelectMany(words => words.Skip(1), (words, number) => KeyValuePair.Create(number, words[0])).ToDictionary();

    private readonly Dictionary<long, string> attributes = [];

    /// <param name="value">An AttributesPlusTerm.</param>
    /// <exception cref="Bib1Exception">An attribute is not supported.</exception>
    public RpnTerm(BerValue value, ElementSet elements)
    {
        foreach (var attribute in value.Required(44).Children)
        {
            RequireBib1(attribute[1]);
            var given = attribute[121] ?? attribute.Required(224).Required(1).Children.ElementAtOrDefault(0) ?? throw new Bib1Exception(108, "An attribute has no value.");
            var type = attribute.Required(120).Number;
            attributes[type is >= Use and <= Completeness ? type : throw new Bib1Exception(113, $"{type}")] = given.Tag == 1 ? given.Text : $"{given.Number}";
        }

        Text = CleanText.Of((value[45] ?? value[216])?.Text ?? $"{value[215]?.Number ?? throw new Bib1Exception(229, "Expected text or a number.")}");
        var use = attributes.GetValueOrDefault(Use, "any");
        Elements = use.Equals("_ALLRECORDS", StringComparison.OrdinalIgnoreCase) ? [null]
            : LibraryTerms.ElementsOf(NameByUse.GetValueOrDefault(use, use), elements) ?? throw new Bib1Exception(114, use);
    }

    public string Text { get; }

    /// <summary>Null among them stands for any element.</summary>
    public Element?[] Elements { get; }

    /// <param name="set">An object identifier; null where none is named.</param>
    /// <inheritdoc cref="RpnTerm(BerValue, ElementSet)"/>
    public static void RequireBib1(BerValue? set)
    {
        if (set is not null && set.Oid != Rpn.Bib1)
        {
            throw new Bib1Exception(121, set.Oid);
        }
    }

    /// <inheritdoc cref="RpnTerm(BerValue, ElementSet)"/>
    public Query ToQuery() =>
        Query.AnyOf(Elements.Select(element => this[Relation] == "103" ? QueryLeaves.Present(element) : element is { IsDate: true } ? Dated(element) : Textual(element)));

    private string? this[int type] => attributes.GetValueOrDefault(type);

    private Query.Dated Dated(Element element) => QueryLeaves.Date(
        element,
        this[Relation] switch { null or "3" => "", "1" => "<", "2" => "<=", "4" => ">=", "5" => ">", var other => throw new Bib1Exception(117, other) }
            + (Text.Length == 8 && Text.All(char.IsAsciiDigit) ? $"{Text[..4]}-{Text[4..6]}-{Text[6..]}" : Text),
        0);

    private Query Textual(Element? element)
    {
        var kind = this[Relation] switch { null or "3" or "102" => WordKind.Exact, "101" => WordKind.Stem, var other => throw new Bib1Exception(117, other) };
        var isPrefix = this[Truncation] switch { null or "100" => false, "1" => true, var other => throw new Bib1Exception(120, other) };
        var words = WordRules.Split(Text) is [_, ..] found ? found.ConvertAll(word => new SearchWord(word, kind)) : throw new Bib1Exception(125, $"'{Text}' has no word.");
        if (this[Completeness] is not (null or "1") && element != Element.Identifier)
        {
            return this[Completeness] is "2" or "3" && element is not null && HeadingKind.ForElement(element) is not null && !isPrefix
                ? QueryLeaves.Whole(element, Text, 0)
                : throw new Bib1Exception(122, this[Completeness]!);
        }

        SearchWord Truncated(SearchWord word) => isPrefix ? word with { Kind = WordKind.Prefix } : word;
        return this[Position] is not (null or "3") ? throw new Bib1Exception(119, this[Position]!) : this[Structure] switch
        {
            null or "1" or "3" or "101" or "104" or "107" or "108" => QueryLeaves.Phrase(element, [.. words[..^1], Truncated(words[^1])]),
            "2" or "6" or "102" or "105" or "106" => Query.AllOf(words.Select(word => QueryLeaves.Phrase(element, [Truncated(word)]))),
            var other => throw new Bib1Exception(118, other),
        };
    }
}
