using System.Diagnostics;
using System.Formats.Asn1;
using System.Globalization;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Targets.Z3950;

/// <summary>A type-1 query with Bib-1 attributes. Its text is YAZ's prefix notation, which can be tried in yaz-client.</summary>
internal abstract record Rpn
{
    public const string Bib1 = "1.2.840.10003.3.1";

    private enum Operator
    {
        And,
        Or,
        Not,
    }

    public static Rpn Of(Query query, Dictionary<Element, IndexSetting> indexes)
    {
        Rpn Part(Query part) => Of(part, indexes);
        Term Ask(Element? element, string attributes, string text) => new($"{indexes[element ?? IndexSetting.AnyElement].Name} {attributes}", text);
        return query switch
        {
            // Zebra's way. Other servers refuse it, and the planner then does without.
            Query.Everything => new Term("1=_ALLRECORDS 2=103", ""),
            Query.And and => Balanced(Operator.And, [.. and.Parts.Select(Part)]),
            Query.Or or => Balanced(Operator.Or, [.. or.Parts.Select(Part)]),
            Query.AndNot not => new Pair(Operator.Not, Part(not.Wanted), Part(not.Unwanted)),
            Query.Phrase { Words: [var word] } one => Ask(one.Element, word.Kind == WordKind.Prefix ? "5=1" : "", word.Text),
            Query.Phrase phrase => Ask(phrase.Element, "4=1", string.Join(' ', phrase.Words.Select(word => word.Text))),
            Query.Dated years => new Pair(Operator.And, Ask(years.Element, "2=4", years.Text[..4]), Ask(years.Element, "2=2", years.Text[^4..])),
            _ => throw new UnreachableException(),
        };
    }

    public void WriteQuery(AsnWriter writer, Func<string, byte[]> encode)
    {
        using (writer.Open(1))
        {
            writer.WriteObjectIdentifier(Bib1);
            Write(writer, encode);
        }
    }

    protected abstract void Write(AsnWriter writer, Func<string, byte[]> encode);

    // Servers limit the depth of a query.
    private static Rpn Balanced(Operator join, Rpn[] parts) =>
        parts is [var only] ? only : new Pair(join, Balanced(join, parts[..(parts.Length / 2)]), Balanced(join, parts[(parts.Length / 2)..]));

    private sealed record Pair(Operator Join, Rpn Left, Rpn Right) : Rpn
    {
        public override string ToString() => $"@{Join.ToString().ToLowerInvariant()} {Left} {Right}";

        protected override void Write(AsnWriter writer, Func<string, byte[]> encode)
        {
            using var pair = writer.Open(1);
            Left.Write(writer, encode);
            Right.Write(writer, encode);
            using var join = writer.Open(46);
            writer.WriteNull(BerWriting.Context((int)Join));
        }
    }

    /// <param name="Attributes">Such as "1=4 5=1". Of two of one type, the later counts.</param>
    private sealed record Term(string Attributes, string Text) : Rpn
    {
        private IEnumerable<string[]> Pairs =>
            Attributes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)).GroupBy(pair => pair[0], (_, same) => same.Last());

        public override string ToString() => $"{string.Concat(Pairs.Select(pair => $"@attr {pair[0]}={pair[1]} "))}\"{Text}\"";

        protected override void Write(AsnWriter writer, Func<string, byte[]> encode)
        {
            using var operand = writer.Open(0);
            using var term = writer.Open(102);
            using (writer.Open(44))
            {
                Pairs.ToList().ForEach(pair => WriteAttribute(writer, pair[0], pair[1]));
            }

            writer.WriteOctetString(encode(Text), BerWriting.Context(45));
        }

        private static void WriteAttribute(AsnWriter writer, string type, string value)
        {
            using var attribute = writer.PushSequence();
            writer.Write(120, int.Parse(type, CultureInfo.InvariantCulture));
            if (int.TryParse(value, CultureInfo.InvariantCulture, out var number))
            {
                writer.Write(121, number);
                return;
            }

            using var complex = writer.Open(224);
            using var list = writer.Open(1);
            writer.Write(1, value);
        }
    }
}
