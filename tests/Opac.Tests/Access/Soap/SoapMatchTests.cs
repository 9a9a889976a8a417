using System.ServiceModel;
using Opac.Targets.Contract;

namespace Opac.Tests.Access.Soap;

/// <summary>The match of a SOAP search, for text queries and for trees.</summary>
internal sealed class SoapMatchTests : SharedServerTest
{
    [TestCase(NodeRelation.All, null, 0)]
    [TestCase(NodeRelation.All, "forms", 1)]
    [TestCase(NodeRelation.Any, "forms", 1)]
    [TestCase(NodeRelation.Expression, "forms", 1)]
    [TestCase(NodeRelation.Phrase, "forms", 0)]
    public async Task Only_the_unquoted_words_of_a_tree_have_other_forms(NodeRelation relation, string match, int total)
    {
        var answer = await SearchAsync(
            new()
            {
                Tree = new() { Relation = relation, Value = "library" },
                Match = match,
            }
        );

        Assert.That(answer.Total, Is.EqualTo(total));
    }

    [Test]
    public async Task A_tree_is_loosened_like_a_text()
    {
        var answer = await SearchAsync(
            new()
            {
                Tree = new() { Value = "purple landing" },
                Match = "best",
            }
        );

        Assert.That(answer.Notice.Single().Code, Is.EqualTo("loosened"));
        Assert.That(answer.Record.Single().MissingWord, Is.EqualTo(new[] { "purple" }));
    }

    [TestCase(null, 0)]
    [TestCase("exact", 1)]
    public async Task Only_a_request_with_a_match_is_given_notices(string match, int count)
    {
        var answer = await SearchAsync(new() { Query = "moon -blue", Match = match });

        Assert.That(answer.Notice ?? [], Has.Length.EqualTo(count));
    }

    [Test]
    public void An_unknown_match_is_a_fault_that_lists_the_choices()
    {
        var fault = Assert.ThrowsAsync<FaultException<RequestFault>>(() =>
            SearchAsync(new() { Query = "a", Match = "fuzzy" })
        );

        Assert.That(fault.Message, Does.Contain("exact, forms, best"));
    }

    [TestCase(NodeRelation.All, "moon", "in place of the Value")]
    [TestCase(NodeRelation.Phrase, "blue moon", "is not one word")]
    [TestCase(NodeRelation.Phrase, "~", "is not one word")]
    [TestCase(NodeRelation.Phrase, "??", "is not one word")]
    [TestCase(NodeRelation.Near, "~moon", "expected from 2 words")]
    public void A_misplaced_word_is_a_fault(NodeRelation relation, string word, string message)
    {
        var request = new SearchParameters
        {
            Tree = new() { Relation = relation, Word = [word] },
        };

        var fault = Assert.ThrowsAsync<FaultException<QueryFault>>(() => SearchAsync(request));

        Assert.That(fault.Message, Does.Contain(message));
    }

    [Test]
    public void The_limit_of_patterns_holds_for_the_whole_tree()
    {
        var leaves = Enumerable.Repeat(new QueryNode { Relation = NodeRelation.Expression, Value = "m??n" }, 9);
        var request = new SearchParameters
        {
            Tree = new() { Operator = NodeOperator.Or, Operand = [.. leaves] },
        };

        var fault = Assert.ThrowsAsync<FaultException<QueryFault>>(() => SearchAsync(request));

        Assert.That(fault.Message, Does.Contain("limit of 8 word patterns"));
    }

    private async Task<SearchAnswer> SearchAsync(SearchParameters request)
    {
        var address = new EndpointAddress($"{Server.Address}/soap");
        await using var factory = new ChannelFactory<IOpacService>(new BasicHttpBinding(), address);
        return await factory.CreateChannel().Search(request);
    }
}
