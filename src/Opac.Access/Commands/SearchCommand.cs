using System.CommandLine;
using System.CommandLine.Parsing;
using Opac.Access.Export;
using Opac.Aggregation.Searching.Dispatch;

namespace Opac.Access.Commands;

/// <summary><c>opac search</c> prints one page of a query's hits.</summary>
internal sealed class SearchCommand : OpacCommand
{
    private const string TableFormat = "table";
    private const string JsonFormat = "json";
    private const string CsvFormat = "csv";
    private const string XmlFormat = "xml";

    private readonly SearchOptions searchOptions = new();

    private readonly Option<int?> limitOption = new("--limit")
    {
        Description = "How many records to show, up to 1,000",
        HelpName = "N",
        CustomParser = ParseWholeNumber,
    };

    private readonly Option<int> offsetOption = new("--offset")
    {
        Description = "How many records to pass over",
        HelpName = "N",
        CustomParser = result => ParseWholeNumber(result) ?? 0,
    };

    private readonly Option<string> formatOption = new("--format")
    {
        Description = "The form of the output",
        DefaultValueFactory = _ => TableFormat,
    };

    private readonly Option<bool> explainOption = new("--explain")
    {
        Description = "Also show why each hit stands where it does, and what each archive was sent",
    };

    public SearchCommand()
        : base("search", "Search the archives")
    {
        searchOptions.AddTo(this);
        Add(limitOption);
        Add(offsetOption);
        Add(formatOption.AcceptOnlyFromAmong(TableFormat, JsonFormat, CsvFormat, XmlFormat));
        Add(explainOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        var baseRequest = await searchOptions.PrepareRequestAsync(invocation, installation);
        var request = baseRequest with
        {
            Limit = arguments.GetValue(limitOption),
            Offset = arguments.GetValue(offsetOption),
            Explains = arguments.GetValue(explainOption),
        };
        var result = await installation.Search.SearchAsync(request, cancellation);

        var format = arguments.GetRequiredValue(formatOption);
        var notices = ResultNotices.ListFor(result, searchOptions.GetQueryText(invocation));
        WriteResult(result, notices, format, terminal);

        // JSON holds the explanations itself. CSV and XML have no room for them, and have to stay valid.
        if (request.Explains && format != JsonFormat)
        {
            var output = format == TableFormat ? terminal.Output : terminal.Error;
            MatchText.WriteRanks(result, output);
            OutcomeText.WriteExplanations(result.Outcomes, output);
        }

        return OutcomeText.ReportIncomplete(result.Outcomes, terminal);
    }

    private static void WriteResult(SearchResult result, List<NoticeJson> notices, string format, Terminal terminal)
    {
        switch (format)
        {
            case JsonFormat:
                ResultJson.Write(result, notices, terminal.Output);
                break;
            case XmlFormat:
                ResultXml.Write(result, notices, terminal.Output);
                break;
            case CsvFormat:
                ResultCsv.Write(result, terminal.Output);
                MatchText.WriteNotices(notices, terminal);
                break;
            default:
                ResultTable.Write(result, terminal.Output);
                MatchText.WriteNotices(notices, terminal);
                break;
        }
    }

    private static int? ParseWholeNumber(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (int.TryParse(text, out var number))
        {
            return number;
        }

        result.AddError($"{result.Argument.Name} cannot be '{text}'. Expected a whole number.");
        return null;
    }
}
