using System.CommandLine;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary><c>opac thesaurus remove</c> takes a vocabulary out of the thesaurus.</summary>
internal sealed class ThesaurusRemoveCommand : OpacCommand
{
    private readonly Argument<string> nameArgument = new("NAME") { Description = "A vocabulary" };

    public ThesaurusRemoveCommand()
        : base("remove", "Remove a vocabulary, with the edits that were made to it")
    {
        Add(nameArgument);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        using var installation = invocation.OpenInstallation();
        var vocabulary = invocation.Arguments.GetRequiredValue(nameArgument);
        var removedCount = installation.CreateConceptEditor().RemoveVocabulary(vocabulary);
        invocation.Terminal.Output.WriteLine($"Removed {Plural.Of(removedCount, "concept")}.");
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.VocabularyRemoved, vocabulary);
        return Task.FromResult(ExitStatus.Done);
    }
}
