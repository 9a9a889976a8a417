using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Sharing;

namespace Opac.Tests.Targets.Catalogue;

/// <summary>Searches that take many time slices, and whose occurrences are too many to hold at once.</summary>
internal sealed class CostlySearchTests : WorkspaceTest
{
    private const int RecordCount = 1200;

    private static readonly string Prefixes = string.Join(", ", Enumerable.Repeat("b*", 31));

    [SetUp]
    public void ImportRecords()
    {
        var rows = Enumerable.Range(0, RecordCount).Select(number => $"{number},{CreateDescription(number)}");
        Site.AddCatalogue("radio", string.Join('\n', rows.Prepend("identifier,description")));
        Site.WriteTarget("radio", attributes: "timeout='120'");
    }

    [Test]
    public async Task Searches_that_pause_and_displace_each_other_all_find_the_right_records()
    {
        using var installation = Site.Open();
        var search = installation.Search;
        var request = new SearchRequest(search.ParseQuery($"near((moon, {Prefixes}), 0, true)"), Caller.Anonymous);

        var searches = Enumerable.Range(0, WorkLimits.OfThisMachine.Places + 2);
        var results = await Task.WhenAll(searches.Select(_ => search.SearchAsync(request, CancellationToken.None)));

        Assert.That(results.Select(result => result.Total), Is.All.EqualTo(RecordCount / 3));
    }

    /// <summary>Every record has both words, but only each third one has them in that order.</summary>
    private static string CreateDescription(int number)
    {
        var bells = string.Join(' ', Enumerable.Repeat("bell", 60));
        return number % 3 == 0 ? $"moon {bells}" : $"{bells} moon";
    }
}
