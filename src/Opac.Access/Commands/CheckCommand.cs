using System.CommandLine;
using Opac.Access.Export;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary>
/// <c>opac check</c> validates the configuration. Given an archive, it searches that and shows how its first records
/// were mapped.
/// </summary>
internal sealed class CheckCommand : OpacCommand
{
    private const int RecordsShown = 3;
    private const string EveryRecord = "*";

    private readonly Argument<string?> targetArgument = new("TARGET")
    {
        Description = "An archive to search",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> queryOption = new("--query")
    {
        Description = "What to search TARGET for; every record when absent",
        HelpName = "Q",
    };

    private readonly MatchOption matchOption = new();

    public CheckCommand()
        : base("check", "Validate the configuration; with TARGET, search it and show the mapping's work")
    {
        Add(targetArgument);
        Add(queryOption);
        Add(matchOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var areStoresSound = StoredDataCheck.Run(
            invocation,
            readsStores: invocation.Arguments.GetValue(targetArgument) is null
        );
        using var installation = invocation.OpenInstallation();
        var queryText = invocation.Arguments.GetValue(queryOption);
        if (invocation.Arguments.GetValue(targetArgument) is { } archiveId)
        {
            return await SearchArchiveAsync(archiveId, queryText, installation, invocation);
        }

        if (queryText is not null)
        {
            throw new OpacException("--query needs a TARGET to search.");
        }

        var status = new InstallationCheck(installation, invocation.Terminal).Run(invocation.ConfigFolder);
        return areStoresSound ? status : ExitStatus.DoneInPart;
    }

    private async Task<ExitStatus> SearchArchiveAsync(
        string archiveId,
        string? queryText,
        Installation installation,
        Invocation invocation
    )
    {
        var search = installation.Search;
        var archive = search.GetArchive(archiveId, Caller.Administrator);
        var match = matchOption.Read(invocation);
        var reading = search.ReadQuery(queryText ?? EveryRecord, match);
        var request = SearchRequest.For(reading, match, Caller.Administrator) with
        {
            Targets = [archiveId],
            Limit = RecordsShown,
            Explains = true,
        };
        await installation.Sources.PrepareAsync([archive], invocation.Cancellation);
        var result = await search.SearchAsync(request, invocation.Cancellation);

        var output = invocation.Terminal.Output;
        var outcome = result.Outcomes[0];
        var hits = result.Total is { } total ? $", {Plural.Of(total, "hit")} for {reading.Query}" : "";
        output.WriteLine($"{archive.Definition.Id}: {outcome.StatusName}{hits}");
        OutcomeText.WriteExplanations(result.Outcomes, output);
        foreach (var found in result.Records)
        {
            MappingText.Write(found.Record, archive.Definition.Mapping, output);
        }

        if (outcome.Status == TargetStatus.Skipped && queryText is null)
        {
            output.WriteLine("Name a word that it has, with --query.");
        }

        MatchText.WriteNotices(ResultNotices.ListFor(result, queryText), invocation.Terminal);
        return OutcomeText.ReportIncomplete(result.Outcomes, invocation.Terminal);
    }
}
