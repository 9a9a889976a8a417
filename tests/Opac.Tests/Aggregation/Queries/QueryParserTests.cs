using CsCheck;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Queries;

/// <summary>The text of a query becomes a tree, or an error that says where it is wrong.</summary>
internal sealed class QueryParserTests
{
    [TestCase("moon landing", "moon AND landing")]
    [TestCase("a OR b AND c NOT d", "a OR ((b AND c) NOT d)")]
    [TestCase("a AND NOT b", "a NOT b")]
    [TestCase("(a OR b) c", "(a OR b) AND c")]
    [TestCase("war and peace", "war AND and AND peace")]
    [TestCase("“moon landing” „a b“", "\"moon landing\" AND \"a b\"")]
    [TestCase("subject:(a OR b)", "subject:a OR subject:b")]
    [TestCase("Title:\"moon landing\"", "title:\"moon landing\"")]
    [TestCase("Apollo:11", "\"Apollo 11\"")]
    [TestCase("Title: a story", "Title AND a AND story")]
    [TestCase("hip-hop l'été", "\"hip hop\" AND \"l été\"")]
    [TestCase("News - Late Edition (?)", "News AND Late AND Edition")]
    [TestCase("12\" single", "12 AND single")]
    [TestCase("broadcast* $libraries", "broadcast* AND $libraries")]
    [TestCase("near((moon, landing), 4, true)", "near((moon, landing), 4, true)")]
    [TestCase("date:>=1969-07 date:1960..1969", "date:>=1969-07 AND date:1960..1969")]
    [TestCase("language:de", "language:ger")]
    [TestCase("* NOT a", "* NOT a")]
    public void Text_becomes_a_tree(string text, string tree) => Assert.That(Parse(text).ToString(), Is.EqualTo(tree));

    [TestCase("(moon", 1, "Expected ')'")]
    [TestCase("moon)", 5, "Expected a '('")]
    [TestCase("moon AND", 9, "expected a word, a phrase or '(' after 'AND'")]
    [TestCase("OR moon", 1, "before OR")]
    [TestCase("a AND OR b", 7, "after 'AND'")]
    [TestCase("NOT moon", 1, "needs a left side")]
    [TestCase("a OR NOT b", 6, "needs a left side")]
    [TestCase("x date:soon", 8, "is no date")]
    [TestCase("date:1969..1960", 6, "ends before it starts")]
    [TestCase("date:>= 1969", 1, "without spaces")]
    [TestCase("date:1960 .. 1969", 11, "without spaces")]
    [TestCase("near(a, b)", 6, "parentheses of their own")]
    [TestCase("near((a, b))", 12, "a number of words")]
    [TestCase(" - ", 1, "nothing to search for")]
    public void An_error_names_the_position_and_what_was_expected(string text, int position, string expected)
    {
        var exception = Assert.Throws<QueryException>(() => Parse(text));

        Assert.That(exception.Message, Does.Contain($"position {position}:").And.Contain(expected));
    }

    [Test]
    public void The_limits_are_named_and_reachable()
    {
        static string Nest(int levels) => new string('(', levels) + "a" + new string(')', levels);

        Assert.That(Parse(Nest(32)).ToString(), Is.EqualTo("a"));
        Assert.That(Parse(new string('a', 4096)), Is.InstanceOf<Query.Phrase>());
        Assert.That(() => Parse(Nest(33)), Throws.TypeOf<QueryException>().With.Message.Contains("32 levels"));
        Assert.That(
            () => Parse(new string('a', 4097)),
            Throws.TypeOf<QueryException>().With.Message.Contains("4,096 characters")
        );
    }

    [Test]
    public void A_printed_query_parses_to_the_same_tree()
    {
        var printed = RandomCatalogue.Queries.Draw(1000, seed: 1).Select(text => Parse(text).ToString()).ToList();

        Assert.That(printed.Select(text => Parse(text).ToString()), Is.EqualTo(printed));
    }

    [Test]
    public void Any_text_gives_a_tree_or_a_query_error()
    {
        var pieces = Gen.OneOfConst(
            "(",
            ")",
            "\"",
            " ",
            "AND",
            "NOT",
            "OR",
            "title:",
            "date:",
            "near(",
            ",",
            "*",
            "$",
            "..",
            "/",
            "1969",
            ">",
            "é",
            "\ud800",
            "\0",
            "a",
            "-"
        );
        var texts = pieces.Array[1, 9].Draw(20_000, seed: 2).Select(parts => string.Concat(parts));

        Assert.That(texts.Where(CrashesTheParser), Is.Empty);
    }

    private static bool CrashesTheParser(string text) =>
        Sample.CatchException(() => Parse(text)) is not (null or QueryException);

    private static Query Parse(string text) => QueryParser.Parse(text, ElementSet.Standard);
}
