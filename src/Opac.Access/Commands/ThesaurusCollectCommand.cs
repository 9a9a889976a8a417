using System.CommandLine;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary><c>opac thesaurus collect</c> proposes a catalogue's unknown subjects as candidate concepts.</summary>
internal sealed class ThesaurusCollectCommand : OpacCommand
{
    private readonly Argument<string> targetArgument = new("TARGET") { Description = "A catalogue's id" };

    private readonly Option<int> minRecordsOption = new("--min")
    {
        Description = "How many records have to have a subject",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    public ThesaurusCollectCommand()
        : base("collect", "Make candidates of a catalogue's subjects that match no concept")
    {
        Add(targetArgument);
        Add(minRecordsOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        var archive = installation.Search.GetArchive(arguments.GetRequiredValue(targetArgument), Caller.Administrator);
        await installation.Sources.PrepareAsync([archive], cancellation);

        var collector = new CandidateCollector(installation.Store.Thesaurus);
        var report = await collector.CollectAsync(archive, arguments.GetValue(minRecordsOption), cancellation);
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.CandidatesCollected, archive.Definition.Id);

        var added = Plural.Of(report.Added, "new candidate");
        var matched = Plural.Of(report.Matched, "subject");
        terminal.Output.WriteLine($"{added}, and {report.Recounted} counted again. {matched} had a concept.");
        return ExitStatus.Done;
    }
}
