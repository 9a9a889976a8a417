using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;

namespace Opac.Tests.Aggregation.Site.Alerts;

/// <summary>The operator <c>like</c> lets a profile watch for records that resemble a text.</summary>
internal sealed class LikenessTests
{
    [TestCase("title:like(\"Harbour lights\", 1)", true)]
    [TestCase("title:like(the lights of the harbour, 0.9)", true)]
    [TestCase("title:like(\"harbour strike\", 0.7)", false)]
    [TestCase("title:like(harbour strike)", true)]
    [TestCase("subject:like(harbour lights)", false)]
    [TestCase("like(\"ships (at sea)\", .2)", true)]
    public void Likeness_is_the_cosine_of_words_weighted_by_length(string text, bool matches)
    {
        var query = QueryParser.Parse(text, ElementSet.Standard);
        var record = Sample.Record("1", "title=Harbour lights", "subject=Ships");

        Assert.That(new Matcher("eng").Matches(query, record), Is.EqualTo(matches));
    }

    [TestCase("like(moon, 0)")]
    [TestCase("like(moon, 40)")]
    [TestCase("like(, 0.5)")]
    public void Likeness_needs_a_text_and_a_threshold_up_to_one(string text)
    {
        var exception = Assert.Throws<QueryException>(() => QueryParser.Parse(text, ElementSet.Standard));

        Assert.That(exception.Message, Does.Contain("up to 1"));
    }
}
