namespace Opac.Access.Commands;

internal sealed class ThesaurusListCommand() : OpacCommand("list", "List the vocabularies, with their numbers of concepts")
{
    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        installation.Sources.TryLoadVocabularies(run.Cancellation);
        installation.Store.Thesaurus.CurrentReader.Vocabularies.ForEach(known => run.Terminal.Output.WriteLine($"{known.Vocabulary.Name}\t{known.ConceptCount}\t{known.Vocabulary.Title}"));
        return Task.FromResult(ExitStatus.Done);
    }
}
