using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Commands;

/// <summary>The query and the options that the commands that search have in common.</summary>
internal sealed class SearchOptions
{
    private readonly Argument<string> queryArgument = new("QUERY")
    {
        Description = "As in: 'title:moon AND date:1960..1969'; '*' finds every record",
    };

    private readonly Option<string[]> targetsOption = new("--target")
    {
        Description = "An archive to search; may be repeated. All when absent",
        HelpName = "ID",
    };

    private readonly Option<string?> collectionOption = new("--collection")
    {
        Description = "A collection to search within",
        HelpName = "ID",
    };

    private readonly MatchOption matchOption = new();

    private readonly Option<string> sortOption = new("--sort")
    {
        Description = "The order of the records",
        DefaultValueFactory = _ => SortOrder.Relevance.Name,
    };

    private readonly Dictionary<ExpansionKind, Option<bool>> expansionOptions = new()
    {
        [ExpansionKind.Translate] = new("--translate")
        {
            Description = "Add each term's labels in each archive's language",
        },
        [ExpansionKind.Synonyms] = new("--synonyms")
        {
            Description = "Add its other labels in the language that was typed",
        },
        [ExpansionKind.Narrower] = new("--narrower") { Description = "Add the concepts below it, to any depth" },
        [ExpansionKind.Broader] = new("--broader") { Description = "Add the concepts just above it" },
        [ExpansionKind.Related] = new("--related") { Description = "Add related concepts" },
    };

    private readonly Option<string?> languageOption = new("--lang")
    {
        Description = "The language that was typed, where a word is a label in several",
        HelpName = "CODE",
    };

    private readonly Option<string[]> withoutOption = new("--without")
    {
        Description = "A label that the thesaurus is not to add; may be repeated",
        HelpName = "LABEL",
    };

    /// <summary>Adds the query and the options to a command, in the order in which its help lists them.</summary>
    public void AddTo(Command command, bool offersSort = true)
    {
        command.Add(queryArgument);
        command.Add(targetsOption);
        command.Add(collectionOption);
        command.Add(matchOption);
        if (offersSort)
        {
            command.Add(sortOption.AcceptOnlyFromAmong([.. SortOrder.All.Select(order => order.Name)]));
        }

        foreach (var option in expansionOptions.Values)
        {
            command.Add(option);
        }

        command.Add(languageOption);
        command.Add(withoutOption);
    }

    public string GetQueryText(Invocation invocation) => invocation.Arguments.GetRequiredValue(queryArgument);

    /// <summary>Builds the request, and gets the catalogues that it searches ready.</summary>
    public async Task<SearchRequest> PrepareRequestAsync(Invocation invocation, Installation installation)
    {
        var arguments = invocation.Arguments;
        var match = matchOption.Read(invocation);
        var reading = installation.Search.ReadQuery(GetQueryText(invocation), match);
        var request = SearchRequest.For(reading, match, Caller.Administrator) with
        {
            Targets = arguments.GetValue(targetsOption) ?? [],
            Collection = arguments.GetValue(collectionOption),
            Sort = SortOrder.Parse(arguments.GetValue(sortOption)),
            Expansion = ReadExpansion(arguments),
        };

        var scope = installation.Search.ResolveScope(request);
        await installation.Sources.PrepareAsync(scope.Archives, invocation.Cancellation);
        return request;
    }

    private ExpansionOptions ReadExpansion(ParseResult arguments)
    {
        var language = arguments.GetValue(languageOption);
        var excludedLabels = arguments.GetValue(withoutOption);
        return ExpansionOptions.Create(kind => arguments.GetValue(expansionOptions[kind]), language, excludedLabels);
    }
}
