using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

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

    private readonly SearchOptions search;
    private readonly Option<int?> limit = new("--limit") { Description = "How many records to show, up to 1,000", HelpName = "N" };
    private readonly Option<int> offset = new("--offset") { Description = "How many records to pass over", HelpName = "N" };
    private readonly Option<string> format = new("--format") { Description = "The form of the output", DefaultValueFactory = _ => "table" };
    private readonly Option<bool> explain = new("--explain") { Description = "Also show what each archive was sent, and what was done here" };

    public SearchCommand()
        : base("search", "Search the archives")
    {
        search = new SearchOptions(this);
        format.AcceptOnlyFromAmong([.. Formats.Keys]);
        limit.CustomParser = WholeNumber;
        offset.CustomParser = result => WholeNumber(result) ?? 0;
        Array.ForEach<Option>([limit, offset, format, explain], Add);
    }

    /// <summary>Names the archives that did not answer in full, whatever the format of the results.</summary>
    public static ExitStatus Conclude(IReadOnlyList<TargetOutcome> outcomes, Terminal terminal)
    {
        foreach (var outcome in outcomes.Where(outcome => outcome.Status != TargetStatus.Ok))
        {
            terminal.LogWarning("{Id}: {Status}. {Message}", outcome.Target.Id, outcome.StatusName, outcome.Message);
        }

        return outcomes.All(outcome => outcome.Status == TargetStatus.Ok) ? ExitStatus.Done : ExitStatus.DoneInPart;
    }

    public static void Explain(SearchResult result, TextWriter output)
    {
        foreach (var outcome in result.Outcomes)
        {
            output.WriteLine($"\nHow {outcome.Target.Id} was searched:");
            output.WriteLine(string.Join('\n', (outcome.Explanation ?? []).DefaultIfEmpty("Nothing was sent.").Select(step => "  " + CleanText.Of(step))));
        }
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var request = await search.PrepareAsync(run, installation) with
        {
            Limit = run.Arguments.GetValue(limit),
            Offset = run.Arguments.GetValue(offset),
            Explains = run.Arguments.GetValue(explain),
        };
        var result = await installation.Search.SearchAsync(request, run.Cancellation);
        Formats[run.Arguments.GetRequiredValue(format)](result, run.Terminal.Output);
        if (request.Explains && run.Arguments.GetValue(format) is not "json" and var form)
        {
            Explain(result, form == "table" ? run.Terminal.Output : run.Terminal.Error);
        }

        return Conclude(result.Outcomes, run.Terminal);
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
