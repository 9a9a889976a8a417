using System.CommandLine;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

internal sealed class ThesaurusRemoveCommand : OpacCommand
{
    private readonly Argument<string> name = new("NAME") { Description = "A vocabulary" };

    public ThesaurusRemoveCommand()
        : base("remove", "Remove a vocabulary, with the edits that were made to it") => Add(name);

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var vocabulary = run.Arguments.GetRequiredValue(name);
        run.Terminal.Output.WriteLine($"Removed {Plural.Of(installation.CreateConceptEditor().RemoveVocabulary(vocabulary), "concept")}.");
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.VocabularyRemoved, vocabulary);
        return Task.FromResult(ExitStatus.Done);
    }
}
