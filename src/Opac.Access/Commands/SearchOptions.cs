using System.CommandLine;
using Opac.Aggregation.Accounts;
using Opac.Aggregation.Searching;

namespace Opac.Access.Commands;

/// <summary>What the commands that search have in common.</summary>
internal sealed class SearchOptions
{
    private readonly Argument<string> query = new("QUERY") { Description = "As in: 'title:moon AND date:1960..1969'; '*' finds every record" };
    private readonly Option<string[]> targets = new("--target") { Description = "An archive to search; may be repeated. All when absent", HelpName = "ID" };
    private readonly Option<string?> collection = new("--collection") { Description = "A collection to search within", HelpName = "ID" };
    private readonly Option<string> sort = new("--sort") { Description = "The order of the records", DefaultValueFactory = _ => SortOrder.Relevance.Name };

    public SearchOptions(Command command)
    {
        sort.AcceptOnlyFromAmong([.. SortOrder.All.Select(order => order.Name)]);
        command.Add(query);
        Array.ForEach<Option>([targets, collection, sort], command.Add);
    }

    /// <summary>The request, once its catalogues are ready.</summary>
    public async Task<SearchRequest> PrepareAsync(Invocation run, Installation installation)
    {
        var request = new SearchRequest(installation.Search.Parse(run.Arguments.GetRequiredValue(query)), Caller.Administrator)
        {
            Targets = run.Arguments.GetValue(targets) ?? [],
            Collection = run.Arguments.GetValue(collection),
            Sort = SortOrder.Parse(run.Arguments.GetValue(sort)),
        };
        await installation.Sources.PrepareAsync(installation.Search.Resolve(request).Archives, run.Cancellation);
        return request;
    }
}
