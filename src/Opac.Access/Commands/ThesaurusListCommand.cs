namespace Opac.Access.Commands;

/// <summary><c>opac thesaurus list</c> prints one tab-separated line for each vocabulary.</summary>
internal sealed class ThesaurusListCommand()
    : OpacCommand("list", "List the vocabularies, with their numbers of concepts")
{
    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        using var installation = invocation.OpenInstallation();
        installation.Sources.TryLoadVocabularies(invocation.Cancellation);
        foreach (var summary in installation.Store.Thesaurus.CurrentReader.Vocabularies)
        {
            var vocabulary = summary.Vocabulary;
            invocation.Terminal.Output.WriteLine($"{vocabulary.Name}\t{summary.ConceptCount}\t{vocabulary.Title}");
        }

        return Task.FromResult(ExitStatus.Done);
    }
}
