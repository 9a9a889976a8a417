using System.Xml.Linq;
using Opac.Access.Sru.Cql;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Tests.Access.Sru;

/// <summary>Parsing CQL, and translating it into Opac's query tree.</summary>
internal sealed class CqlTests
{
    [Test]
    public void The_parser_agrees_with_the_published_cases()
    {
        var queryFiles = Directory.GetFiles(Needs.DataFile("cql"), "*.cql", SearchOption.AllDirectories);
        var cases = queryFiles.Where(path => File.Exists(Path.ChangeExtension(path, "xcql"))).ToList();
        Assert.That(cases, Has.Count.EqualTo(92));

        using (Assert.EnterMultipleScope())
        {
            foreach (var path in cases)
            {
                var query = File.ReadAllText(path);
                var expected = File.ReadAllText(Path.ChangeExtension(path, "xcql"));
                AssertParsesAs(query, expected);
            }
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
    public void A_query_means_what_its_text_form_does(string cql, string text)
    {
        var expected = QueryParser.Parse(text, ElementSet.Standard);

        Assert.That(Translate(cql).ToString(), Is.EqualTo(expected.ToString()));
    }

    [TestCase("(moon", 10)]
    [TestCase("x.title = a", 15)]
    [TestCase("dc.colour = red", 16)]
    [TestCase("title =/fuzzy a", 20)]
    [TestCase("title > a", 22)]
    [TestCase("\"\"", 27)]
    [TestCase("title =/stem mo?n", 28)]
    [TestCase("^moon", 31)]
    [TestCase("date = soon", 36)]
    [TestCase("a prox/unit=sentence b", 42)]
    [TestCase("\"moon *\"", 49)]
    public void What_cannot_be_done_exactly_gets_its_diagnostic(string cql, int code)
    {
        var exception = Assert.Throws<SruException>(() => Translate(cql));

        Assert.That(exception.Code, Is.EqualTo(code));
    }

    public static Query Translate(string cql) =>
        new CqlTranslator(ElementSet.Standard).Translate(CqlParser.Parse(cql).Query);

    /// <param name="expected">The query as XCQL. Any text that is not XML means that the query is invalid.</param>
    private static void AssertParsesAs(string query, string expected)
    {
        if (!expected.StartsWith('<'))
        {
            Assert.That(() => CqlParser.Parse(query), Throws.TypeOf<SruException>(), query);
            return;
        }

        var (root, sortKeys) = CqlParser.Parse(query);

        var actual = XcqlWriter.Write(root, sortKeys);
        Assert.That(actual.ToString(), Is.EqualTo(XElement.Parse(expected).ToString()), query);
    }
}
