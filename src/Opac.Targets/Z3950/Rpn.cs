using System.Diagnostics;
using System.Formats.Asn1;
using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Targets.Z3950;

/// <summary>
/// A type-1 query with Bib-1 attributes. Its text is in YAZ's prefix notation, so it can be tried in yaz-client.
/// </summary>
internal abstract record Rpn
{
    /// <summary>The object identifier of the Bib-1 attribute set.</summary>
    public const string Bib1Oid = "1.2.840.10003.3.1";

    // An attribute is written as its type and its value: 1 is Use, 2 Relation, 4 Structure and 5 Truncation.
    private const string LessThanOrEqual = "2=2";
    private const string GreaterThanOrEqual = "2=4";
    private const string PhraseStructure = "4=1";
    private const string RightTruncation = "5=1";

    // This is Zebra's way to ask for every record. Other servers refuse it, and the planner then does without.
    private const string AllRecords = "1=_ALLRECORDS 2=103";

    private const int YearLength = 4;

    /// <summary>The operators, with their names in prefix notation and their tags as values.</summary>
    private enum Operator
    {
        And = Z3950Tags.Operator.And,
        Or = Z3950Tags.Operator.Or,
        Not = Z3950Tags.Operator.AndNot,
    }

    public static Rpn FromQuery(Query query, Dictionary<Element, IndexSetting> indexes)
    {
        Rpn Convert(Query part) => FromQuery(part, indexes);

        return query switch
        {
            Query.Everything => new Term(AllRecords, Text: ""),
            Query.And and => JoinBalanced(Operator.And, [.. and.Parts.Select(Convert)]),
            Query.Or or => JoinBalanced(Operator.Or, [.. or.Parts.Select(Convert)]),
            Query.AndNot not => new Operation(Operator.Not, Convert(not.Wanted), Convert(not.Unwanted)),
            Query.Phrase phrase => FromPhrase(phrase, indexes[phrase.Element ?? IndexSetting.AnyElement]),
            Query.Dated years => FromYears(years, indexes[years.Element]),
            _ => throw new UnreachableException(),
        };
    }

    /// <summary>Writes this tree as the whole query of a search request.</summary>
    /// <param name="encode">Gives a term's bytes in the server's character set.</param>
    public void WriteQuery(AsnWriter writer, Func<string, byte[]> encode)
    {
        using (writer.PushTagged(Z3950Tags.Query.Type1))
        {
            writer.WriteObjectIdentifier(Bib1Oid);
            WriteNode(writer, encode);
        }
    }

    protected abstract void WriteNode(AsnWriter writer, Func<string, byte[]> encode);

    private static Term FromPhrase(Query.Phrase phrase, IndexSetting index)
    {
        if (phrase.Words is [var onlyWord])
        {
            var truncation = onlyWord.Kind == WordKind.Prefix ? RightTruncation : "";
            return new Term($"{index.Name} {truncation}", onlyWord.Text);
        }

        var text = string.Join(' ', phrase.Words.Select(word => word.Text));
        return new Term($"{index.Name} {PhraseStructure}", text);
    }

    private static Operation FromYears(Query.Dated years, IndexSetting index)
    {
        var fromFirstYear = new Term($"{index.Name} {GreaterThanOrEqual}", years.Text[..YearLength]);
        var toLastYear = new Term($"{index.Name} {LessThanOrEqual}", years.Text[^YearLength..]);
        return new Operation(Operator.And, fromFirstYear, toLastYear);
    }

    // Servers limit the depth of a query, so many operands make a balanced tree rather than a chain.
    private static Rpn JoinBalanced(Operator join, Rpn[] operands)
    {
        if (operands.Length == 1)
        {
            return operands[0];
        }

        var middle = operands.Length / 2;
        return new Operation(join, JoinBalanced(join, operands[..middle]), JoinBalanced(join, operands[middle..]));
    }

    private sealed record Operation(Operator Join, Rpn Left, Rpn Right) : Rpn
    {
        public override string ToString() => $"@{Join.ToString().ToLowerInvariant()} {Left} {Right}";

        protected override void WriteNode(AsnWriter writer, Func<string, byte[]> encode)
        {
            using (writer.PushTagged(Z3950Tags.RpnStructure.Operation))
            {
                Left.WriteNode(writer, encode);
                Right.WriteNode(writer, encode);
                using (writer.PushTagged(Z3950Tags.RpnStructure.Operator))
                {
                    writer.WriteNull(BerWriting.ContextTag((int)Join));
                }
            }
        }
    }

    /// <param name="Attributes">A list such as "1=4 5=1". Of two attributes of one type, the later counts.</param>
    private sealed record Term(string Attributes, string Text) : Rpn
    {
        public override string ToString()
        {
            var attributes = ParseAttributes().Select(attribute => $"@attr {attribute.Key}={attribute.Value} ");
            return $"{string.Concat(attributes)}\"{Text}\"";
        }

        protected override void WriteNode(AsnWriter writer, Func<string, byte[]> encode)
        {
            using (writer.PushTagged(Z3950Tags.RpnStructure.Operand))
            using (writer.PushTagged(Z3950Tags.Term.AttributesPlusTerm))
            {
                using (writer.PushTagged(Z3950Tags.Term.AttributeList))
                {
                    foreach (var (type, value) in ParseAttributes())
                    {
                        WriteAttribute(writer, type, value);
                    }
                }

                writer.WriteOctetString(encode(Text), BerWriting.ContextTag(Z3950Tags.Term.General));
            }
        }

        private OrderedDictionary<string, string> ParseAttributes()
        {
            var valuesByType = new OrderedDictionary<string, string>();
            foreach (var attribute in Attributes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                var typeAndValue = attribute.Split('=', 2);
                valuesByType[typeAndValue[0]] = typeAndValue[1];
            }

            return valuesByType;
        }

        private static void WriteAttribute(AsnWriter writer, string type, string value)
        {
            using var attribute = writer.PushSequence();
            writer.WriteTagged(Z3950Tags.AttributeElement.AttributeType, int.Parse(type, CultureInfo.InvariantCulture));
            if (int.TryParse(value, CultureInfo.InvariantCulture, out var number))
            {
                writer.WriteTagged(Z3950Tags.AttributeElement.NumericValue, number);
                return;
            }

            using (writer.PushTagged(Z3950Tags.AttributeElement.ComplexValue))
            using (writer.PushTagged(Z3950Tags.AttributeElement.ComplexList))
            {
                writer.WriteTagged(Z3950Tags.StringOrNumeric.String, value);
            }
        }
    }
}
