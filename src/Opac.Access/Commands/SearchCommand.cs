using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;

namespace Opac.Access.Commands;

internal sealed class SearchCommand : OpacCommand
{
    private static readonly Dictionary<string, Action<SearchResult, TextWriter>> Formats = new()
    {
        ["table"] = ResultTable.Write,
        ["json"] = ResultJson.Write,
        ["csv"] = ResultCsv.Write,
        ["xml"] = ResultXml.Write,
    };

    private readonly Argument<string> query = new("QUERY") { Description = "As in: 'title:moon AND date:1960..1969'; '*' finds every record" };
    private readonly Option<string[]> targets = new("--target") { Description = "An archive to search; may be repeated. All when absent", HelpName = "ID" };
    private readonly Option<int?> limit = new("--limit") { Description = "How many records to show, up to 1,000", HelpName = "N" };
    private readonly Option<int> offset = new("--offset") { Description = "How many records to pass over", HelpName = "N" };
    private readonly Option<string> sort = new("--sort") { Description = "The order of the records", DefaultValueFactory = _ => SortOrder.Relevance.Name };
    private readonly Option<string> format = new("--format") { Description = "The form of the output", DefaultValueFactory = _ => "table" };
    private readonly Option<bool> explain = new("--explain") { Description = "Also show what each archive was sent, and what was done here" };

    public SearchCommand()
        : base("search", "Search the archives")
    {
        sort.AcceptOnlyFromAmong([.. SortOrder.All.Select(order => order.Name)]);
        format.AcceptOnlyFromAmong([.. Formats.Keys]);
        limit.CustomParser = WholeNumber;
        offset.CustomParser = result => WholeNumber(result) ?? 0;
        Add(query);
        Array.ForEach<Option>([targets, limit, offset, sort, format, explain], Add);
    }

    /// <summary>Names the archives that did not answer in full, whatever the format of the results.</summary>
    public static ExitStatus Conclude(SearchResult result, Terminal terminal)
    {
        foreach (var outcome in result.Targets.Where(outcome => outcome.Status != TargetStatus.Ok))
        {
            terminal.LogWarning("{Id}: {Status}. {Message}", outcome.Target.Id, outcome.StatusName, outcome.Message);
        }

        return result.IsComplete ? ExitStatus.Done : ExitStatus.DoneInPart;
    }

    public static void Explain(SearchResult result, TextWriter output)
    {
        foreach (var outcome in result.Targets)
        {
            output.WriteLine($"\nHow {outcome.Target.Id} was searched:");
            output.WriteLine(string.Join('\n', (outcome.Explanation ?? []).DefaultIfEmpty("Nothing was sent.").Select(step => "  " + CleanText.Of(step))));
        }
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var request = new SearchRequest(installation.Search.Parse(run.Arguments.GetRequiredValue(query)), Caller.Administrator)
        {
            Targets = run.Arguments.GetValue(targets) ?? [],
            Sort = SortOrder.Parse(run.Arguments.GetValue(sort)),
            Limit = run.Arguments.GetValue(limit),
            Offset = run.Arguments.GetValue(offset),
            Explains = run.Arguments.GetValue(explain),
        };
        await installation.Sources.PrepareAsync(installation.Search.Choose(request.Targets, request.Caller), run.Cancellation);
        var result = await installation.Search.SearchAsync(request, run.Cancellation);
        Formats[run.Arguments.GetRequiredValue(format)](result, run.Terminal.Output);
        if (request.Explains && run.Arguments.GetValue(format) is not "json" and var form)
        {
            Explain(result, form == "table" ? run.Terminal.Output : run.Terminal.Error);
        }

        return Conclude(result, run.Terminal);
    }

    private static int? WholeNumber(System.CommandLine.Parsing.ArgumentResult result)
    {
        if (int.TryParse(result.Tokens[0].Value, out var number))
        {
            return number;
        }

        result.AddError($"{result.Argument.Name} cannot be '{result.Tokens[0].Value}'. Expected a whole number.");
        return null;
    }
}
