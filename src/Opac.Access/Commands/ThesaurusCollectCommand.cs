using System.CommandLine;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

internal sealed class ThesaurusCollectCommand : OpacCommand
{
    private readonly Argument<string> target = new("TARGET") { Description = "A catalogue's id" };
    private readonly Option<int> least = new("--min") { Description = "How many records have to have a subject", HelpName = "N", DefaultValueFactory = _ => 1 };

    public ThesaurusCollectCommand()
        : base("collect", "Make candidates of a catalogue's subjects that match no concept")
    {
        Add(target);
        Add(least);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var archive = installation.Search.GetArchive(run.Arguments.GetRequiredValue(target), Caller.Administrator);
        await installation.Sources.PrepareAsync([archive], run.Cancellation);
        var collected = await new CandidateCollector(installation.Store.Thesaurus).CollectAsync(archive, run.Arguments.GetValue(least), run.Cancellation);
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.CandidatesCollected, archive.Definition.Id);
        run.Terminal.Output.WriteLine($"{Plural.Of(collected.Added, "new candidate")}, and {collected.Recounted} counted again. {Plural.Of(collected.Matched, "subject")} had a concept.");
        return ExitStatus.Done;
    }
}
