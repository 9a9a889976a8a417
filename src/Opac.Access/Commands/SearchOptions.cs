using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Commands;

/// <summary>What the commands that search have in common.</summary>
internal sealed class SearchOptions
{
    private readonly Argument<string> query = new("QUERY") { Description = "As in: 'title:moon AND date:1960..1969'; '*' finds every record" };
    private readonly Option<string[]> targets = new("--target") { Description = "An archive to search; may be repeated. All when absent", HelpName = "ID" };
    private readonly Option<string?> collection = new("--collection") { Description = "A collection to search within", HelpName = "ID" };
    private readonly Option<string> sort = new("--sort") { Description = "The order of the records", DefaultValueFactory = _ => SortOrder.Relevance.Name };
    private readonly Option<string?> language = new("--lang") { Description = "The language that was typed, where a word is a label in several", HelpName = "CODE" };
    private readonly Option<string[]> without = new("--without") { Description = "A label that the thesaurus is not to add; may be repeated", HelpName = "LABEL" };
    private readonly Dictionary<ExpansionKind, Option<bool>> ways = new()
    {
        [ExpansionKind.Translate] = new("--translate") { Description = "Add each term's labels in each archive's language" },
        [ExpansionKind.Synonyms] = new("--synonyms") { Description = "Add its other labels in the language that was typed" },
        [ExpansionKind.Narrower] = new("--narrower") { Description = "Add the concepts below it, to any depth" },
        [ExpansionKind.Broader] = new("--broader") { Description = "Add the concepts just above it" },
        [ExpansionKind.Related] = new("--related") { Description = "Add related concepts" },
    };

    public SearchOptions(Command command, bool sorts = true)
    {
        sort.AcceptOnlyFromAmong([.. SortOrder.All.Select(order => order.Name)]);
        command.Add(query);
        Array.ForEach<Option>([targets, collection, .. sorts ? [sort] : Array.Empty<Option>(), .. ways.Values, language, without], command.Add);
    }

    public string TextIn(Invocation run) => run.Arguments.GetRequiredValue(query);

    /// <summary>The request, once its catalogues are ready.</summary>
    public async Task<SearchRequest> PrepareAsync(Invocation run, Installation installation)
    {
        var request = new SearchRequest(installation.Search.ParseQuery(TextIn(run)), Caller.Administrator)
        {
            Targets = run.Arguments.GetValue(targets) ?? [],
            Collection = run.Arguments.GetValue(collection),
            Sort = SortOrder.Parse(run.Arguments.GetValue(sort)),
            Expansion = ExpansionOptions.Create(way => run.Arguments.GetValue(ways[way]), run.Arguments.GetValue(language), run.Arguments.GetValue(without)),
        };
        await installation.Sources.PrepareAsync(installation.Search.ResolveScope(request).Archives, run.Cancellation);
        return request;
    }
}
