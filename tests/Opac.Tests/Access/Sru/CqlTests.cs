using System.Xml.Linq;
using Opac.Access.Sru.Cql;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Tests.Access.Sru;

internal sealed class CqlTests
{
    [Test]
    public void The_parser_agrees_with_the_published_cases()
    {
        var cases = Directory.GetFiles(Needs.Data("cql"), "*.cql", SearchOption.AllDirectories).Where(path => File.Exists(Path.ChangeExtension(path, "xcql"))).ToList();
        Assert.That(cases, Has.Count.EqualTo(92));
        using var all = Assert.EnterMultipleScope();
        foreach (var path in cases)
        {
            var (query, expected) = (File.ReadAllText(path), File.ReadAllText(Path.ChangeExtension(path, "xcql")));
            if (!expected.StartsWith('<'))
            {
                Assert.That(() => CqlParser.Parse(query), Throws.TypeOf<SruException>(), query);
                continue;
            }

            var (node, keys) = CqlParser.Parse(query);
            var actual = Xcql(node);
            actual.Add(List("sortKeys", keys.Select(key => new XElement("key", new XElement("index", key.Index), Modifiers(key.Modifiers)))));
            Assert.That(actual.ToString(), Is.EqualTo(XElement.Parse(expected).ToString()), query);
        }
    }

    [TestCase("moon", "moon")]
    [TestCase("\"moon landing\"", "\"moon landing\"")]
    [TestCase("dc.title all \"moon landing\"", "title:moon title:landing")]
    [TestCase("title any/relevant \"moon sun\"", "title:moon OR title:sun")]
    [TestCase("dc.subject =/stem libraries", "subject:$libraries")]
    [TestCase("a or b and c not d*", "((a OR b) c) NOT d*")]
    [TestCase("moon prox/distance<=3/ordered landing", "near((moon, landing), 2, true)")]
    [TestCase("dc.date within \"1960 1969\"", "date:1960..1969")]
    [TestCase("dcterms.issued >= 1969-07", "date.issued:>=1969-07")]
    [TestCase(">x=\"http://purl.org/dc/elements/1.1/\" x.title = moon", "title:moon")]
    [TestCase("cql.allRecords = 1", "*")]
    public void A_query_means_what_its_text_form_does(string cql, string text) =>
        Assert.That(Translate(cql).ToString(), Is.EqualTo(QueryParser.Parse(text, ElementSet.Standard).ToString()));

    [TestCase("(moon", 10)]
    [TestCase("x.title = a", 15)]
    [TestCase("dc.colour = red", 16)]
    [TestCase("title =/fuzzy a", 20)]
    [TestCase("title > a", 22)]
    [TestCase("\"\"", 27)]
    [TestCase("mo?n", 28)]
    [TestCase("^moon", 31)]
    [TestCase("date = soon", 36)]
    [TestCase("a prox/unit=sentence b", 42)]
    [TestCase("*oon", 49)]
    public void What_cannot_be_done_exactly_gets_its_diagnostic(string cql, int code) => Assert.That(Assert.Throws<SruException>(() => Translate(cql)).Code, Is.EqualTo(code));

    public static Query Translate(string cql) => new CqlTranslator(ElementSet.Standard).Translate(CqlParser.Parse(cql).Query);

    private static XElement List(string name, IEnumerable<XElement> items) => items.Any() ? new XElement(name, items) : null;

    private static XElement Optional(string name, string value) => value is null ? null : new XElement(name, value);

    private static XElement Modifiers(IEnumerable<CqlModifier> modifiers) =>
        List("modifiers", modifiers.Select(one => new XElement("modifier", Optional("type", one.Name), Optional("comparison", one.Comparison), Optional("value", one.Value))));

    private static XElement Xcql(CqlNode node)
    {
        var prefixes = List("prefixes", node.Prefixes.Select(prefix => new XElement("prefix", Optional("name", prefix.Name), Optional("identifier", prefix.Identifier))));
        return node switch
        {
            CqlNode.Clause clause => new XElement(
                "searchClause", prefixes, Optional("index", clause.Index), new XElement("relation", Optional("value", clause.Relation), Modifiers(clause.Modifiers)),
                Optional("term", clause.Term)),
            CqlNode.Triple triple => new XElement(
                "triple", prefixes, new XElement("boolean", Optional("value", triple.Operator), Modifiers(triple.Modifiers)),
                new XElement("leftOperand", Xcql(triple.Left)), new XElement("rightOperand", Xcql(triple.Right))),
            _ => null,
        };
    }
}
