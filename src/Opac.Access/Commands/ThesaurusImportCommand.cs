using System.CommandLine;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Commands;

internal sealed class ThesaurusImportCommand : OpacCommand
{
    private const int MessagesShown = 50;

    private readonly Argument<string> file = new("FILE") { Description = "SKOS as Turtle or RDF/XML, or a table with a column for each language" };
    private readonly Option<string?> name = new("--name") { Description = "The vocabulary to make or update; by default that of its concept scheme or file name", HelpName = "NAME" };
    private readonly Option<string> category = new("--category") { Description = "Of the concepts that name none", DefaultValueFactory = _ => "keyword" };

    public ThesaurusImportCommand()
        : base("import", "Add a vocabulary, or update it")
    {
        Add(file);
        Add(name);
        Add(category.AcceptOnlyFromAmong([.. Categories.Names]));
    }

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var source = new VocabularyFile(run.Arguments.GetRequiredValue(file))
        {
            Name = run.Arguments.GetValue(name),
            Category = Categories.Find(run.Arguments.GetRequiredValue(category)) ?? default,
        };
        var report = installation.CreateVocabularyImport().Run(source, run.Cancellation);
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.VocabularyImported, report.Name);

        report.Warnings.Take(MessagesShown).Select(text => "warning: " + text).Concat(report.Errors.Take(MessagesShown)).ToList()
            .ForEach(message => run.Terminal.Error.WriteLine($"{source.Path}: {message}"));
        run.Terminal.Output.WriteLine($"Imported {Plural.Of(report.Added + report.Changed + report.Unchanged, "concept")} into the vocabulary '{report.Name}': "
            + $"{report.Added} added, {report.Changed} changed, {report.Unchanged} unchanged, {report.Deleted} deleted; {report.Retired} are retired.");
        run.Terminal.Output.WriteLine($"Languages: {string.Join(", ", report.LanguageTags)}. {Plural.Of(report.Warnings.Count, "warning")}, {report.Errors.Count} refused.");
        return Task.FromResult(report.Errors.Count == 0 ? ExitStatus.Done : ExitStatus.DoneInPart);
    }
}
