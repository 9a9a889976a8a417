using Opac.Access.Library;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Z3950;
using static Opac.Access.Z3950.Bib1Attributes;

namespace Opac.Access.Z3950;

/// <summary>One term with its Bib-1 attributes. What Opac cannot do exactly is refused with its diagnostic.</summary>
internal sealed class RpnTerm
{
    private static readonly string[] PhraseStructures =
    [
        Structure.Phrase,
        Structure.Key,
        Structure.NormalisedName,
        Structure.Urx,
        Structure.LocalNumber,
        Structure.String,
    ];

    private static readonly string[] SeparateWordStructures =
    [
        Structure.Word,
        Structure.WordList,
        Structure.UnnormalisedName,
        Structure.FreeFormText,
        Structure.DocumentText,
    ];

    private readonly Dictionary<long, string> attributesByType;

    private RpnTerm(string text, Element?[] elements, Dictionary<long, string> attributesByType)
    {
        Text = text;
        Elements = elements;
        this.attributesByType = attributesByType;
    }

    public string Text { get; }

    /// <summary>The elements that the term is searched in. Null among them stands for any element.</summary>
    public Element?[] Elements { get; }

    /// <param name="value">An AttributesPlusTerm.</param>
    /// <exception cref="Bib1Exception">An attribute, or the type of the term, is not supported.</exception>
    public static RpnTerm Read(BerValue value, ElementSet elements)
    {
        var attributesByType = ReadAttributes(value.GetRequired(Z3950Tags.Term.AttributeList));
        var text = CleanText.Of(ReadText(value));
        var use = attributesByType.GetValueOrDefault(Use.Type, "any");
        return new RpnTerm(text, ResolveUse(use, elements), attributesByType);
    }

    /// <param name="attributeSet">The OID of an attribute set, or null where the client names none.</param>
    /// <exception cref="Bib1Exception">The set is not Bib-1.</exception>
    public static void RequireBib1(BerValue? attributeSet)
    {
        if (attributeSet is not null && attributeSet.Oid != Rpn.Bib1Oid)
        {
            throw new Bib1Exception(Bib1Code.UnsupportedAttributeSet, attributeSet.Oid);
        }
    }

    /// <exception cref="Bib1Exception">An attribute is not supported, or the term has no word.</exception>
    /// <exception cref="QueryException">The term should be a date or a running time, and is not one.</exception>
    public Query ToQuery() => Query.AnyOf(Elements.Select(ToElementQuery));

    private static Dictionary<long, string> ReadAttributes(BerValue list)
    {
        var attributesByType = new Dictionary<long, string>();
        foreach (var attribute in list.Children)
        {
            RequireBib1(attribute[Z3950Tags.AttributeElement.AttributeSet]);
            var value = GetAttributeValue(attribute);
            var type = attribute.GetRequired(Z3950Tags.AttributeElement.AttributeType).Number;
            if (type is < Use.Type or > Completeness.Type)
            {
                throw new Bib1Exception(Bib1Code.UnsupportedAttributeType, $"{type}");
            }

            attributesByType[type] = value.Tag == Z3950Tags.StringOrNumeric.String ? value.Text : $"{value.Number}";
        }

        return attributesByType;
    }

    /// <summary>Returns an attribute's number, or the first item if its value is a list.</summary>
    private static BerValue GetAttributeValue(BerValue attribute)
    {
        if (attribute[Z3950Tags.AttributeElement.NumericValue] is { } number)
        {
            return number;
        }

        var complexValue = attribute.GetRequired(Z3950Tags.AttributeElement.ComplexValue);
        var items = complexValue.GetRequired(Z3950Tags.AttributeElement.ComplexList).Children;
        if (items.Count == 0)
        {
            throw new Bib1Exception(Bib1Code.MalformedQuery, "An attribute has no value.");
        }

        return items[0];
    }

    private static string ReadText(BerValue value)
    {
        if ((value[Z3950Tags.Term.General] ?? value[Z3950Tags.Term.CharacterString]) is { } textual)
        {
            return textual.Text;
        }

        if (value[Z3950Tags.Term.Numeric] is { } numeric)
        {
            return $"{numeric.Number}";
        }

        throw new Bib1Exception(Bib1Code.TermTypeNotSupported, "Expected text or a number.");
    }

    private static Element?[] ResolveUse(string use, ElementSet elements)
    {
        if (use.Equals(Use.AllRecords, StringComparison.OrdinalIgnoreCase))
        {
            return [null];
        }

        return LibraryTerms.FindElements(Use.ToIndexName(use), elements)
            ?? throw new Bib1Exception(Bib1Code.UnsupportedUseAttribute, use);
    }

    /// <returns>The relation as Opac's text queries write it, or null if it is no comparison.</returns>
    private static string? FindComparison(string relation) =>
        relation switch
        {
            Relation.LessThan => "<",
            Relation.LessThanOrEqual => "<=",
            Relation.GreaterThanOrEqual => ">=",
            Relation.GreaterThan => ">",
            _ => null,
        };

    private Query ToElementQuery(Element? element)
    {
        var relation = attributesByType.GetValueOrDefault(Relation.Type, Relation.Equal);
        if (relation == Relation.AlwaysMatches)
        {
            return QueryLeaves.Present(element);
        }

        if (element == Element.Extent && FindComparison(relation) is { } comparison)
        {
            return RunningTimeParser.Parse(Element.Extent, comparison + Text, index: 0)
                ?? throw new Bib1Exception(Bib1Code.MalformedSearchTerm, $"'{Text}' is no running time.");
        }

        return element is { IsDate: true } ? ToDateQuery(element, relation) : ToTextQuery(element, relation);
    }

    private Query.Dated ToDateQuery(Element element, string relation)
    {
        var comparison = relation == Relation.Equal ? "" : FindComparison(relation);
        if (comparison is null)
        {
            throw new Bib1Exception(Bib1Code.UnsupportedRelationAttribute, relation);
        }

        var isCompactDate = Text.Length == "yyyymmdd".Length && Text.All(char.IsAsciiDigit);
        var date = isCompactDate ? $"{Text[..4]}-{Text[4..6]}-{Text[6..]}" : Text;
        return QueryLeaves.Date(element, comparison + date, index: 0);
    }

    private Query ToTextQuery(Element? element, string relation)
    {
        var wordKind = relation switch
        {
            Relation.Equal or Relation.Relevance => WordKind.Exact,
            Relation.Stem => WordKind.Stem,
            _ => throw new Bib1Exception(Bib1Code.UnsupportedRelationAttribute, relation),
        };
        var truncation = RpnTruncation.Read(attributesByType.GetValueOrDefault(Truncation.Type), wordKind);
        if (!WordScanner.HasWords(Text))
        {
            throw new Bib1Exception(Bib1Code.MalformedSearchTerm, $"'{Text}' has no word.");
        }

        // An identifier is searched by its words, whatever completeness is asked for.
        var completeness = attributesByType.GetValueOrDefault(Completeness.Type, Completeness.IncompleteSubfield);
        if (completeness != Completeness.IncompleteSubfield && element != Element.Identifier)
        {
            return ToWholeValueQuery(element, completeness, truncation.ChangesWordsOf(Text));
        }

        return ToWordsQuery(element, truncation);
    }

    /// <summary>Searches for a whole value, which is possible only for a heading and without truncation.</summary>
    private Query.Whole ToWholeValueQuery(Element? element, string completeness, bool isTruncated)
    {
        var isComplete = completeness is Completeness.CompleteSubfield or Completeness.CompleteField;
        if (!isComplete || isTruncated || element is null || HeadingKind.ForElement(element) is null)
        {
            throw new Bib1Exception(Bib1Code.UnsupportedCompletenessAttribute, completeness);
        }

        return QueryLeaves.Whole(element, Text, index: 0);
    }

    /// <summary>Searches for a phrase, which is truncated as a whole, or for separate words that each are.</summary>
    private Query ToWordsQuery(Element? element, RpnTruncation truncation)
    {
        var position = attributesByType.GetValueOrDefault(Position.Type, Position.AnyPositionInField);
        if (position != Position.AnyPositionInField)
        {
            throw new Bib1Exception(Bib1Code.UnsupportedPositionAttribute, position);
        }

        var structure = attributesByType.GetValueOrDefault(Structure.Type, Structure.Phrase);
        if (PhraseStructures.Contains(structure))
        {
            return ToPhrase(Text);
        }

        if (SeparateWordStructures.Contains(structure))
        {
            return Query.AllOf(truncation.Separate(Text).Select(ToPhrase));
        }

        throw new Bib1Exception(Bib1Code.UnsupportedStructureAttribute, structure);

        Query ToPhrase(string text) => QueryLeaves.Phrase(element, truncation.ToWords(text));
    }
}
