using System.CommandLine;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Import.Vocabularies;

namespace Opac.Access.Commands;

/// <summary><c>opac thesaurus import</c> reads a vocabulary from a file into the thesaurus.</summary>
internal sealed class ThesaurusImportCommand : OpacCommand
{
    // This many warnings are shown, and as many errors.
    private const int MaxMessagesShown = 50;

    private readonly Argument<string> fileArgument = new("FILE")
    {
        Description = "SKOS as Turtle or RDF/XML, or a table with a column for each language",
    };

    private readonly Option<string?> nameOption = new("--name")
    {
        Description = "The vocabulary to make or update; by default that of its concept scheme or file name",
        HelpName = "NAME",
    };

    private readonly Option<string> categoryOption = new("--category")
    {
        Description = "Of the concepts that name none",
        DefaultValueFactory = _ => "keyword",
    };

    public ThesaurusImportCommand()
        : base("import", "Add a vocabulary, or update it")
    {
        Add(fileArgument);
        Add(nameOption);
        Add(categoryOption.AcceptOnlyFromAmong([.. Categories.Names]));
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        var file = new VocabularyFile(arguments.GetRequiredValue(fileArgument))
        {
            Name = arguments.GetValue(nameOption),
            Category = Categories.Find(arguments.GetRequiredValue(categoryOption)) ?? default,
        };
        var report = installation.CreateVocabularyImport().Run(file, cancellation);
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.VocabularyImported, report.Name);

        WriteMessages(report, file.Path, terminal.Error);
        WriteSummary(report, terminal.Output);
        return Task.FromResult(report.Errors.Count == 0 ? ExitStatus.Done : ExitStatus.DoneInPart);
    }

    private static void WriteMessages(VocabularyReport report, string path, TextWriter writer)
    {
        foreach (var warning in report.Warnings.Take(MaxMessagesShown))
        {
            writer.WriteLine($"{path}: warning: {warning}");
        }

        foreach (var error in report.Errors.Take(MaxMessagesShown))
        {
            writer.WriteLine($"{path}: {error}");
        }
    }

    private static void WriteSummary(VocabularyReport report, TextWriter output)
    {
        var concepts = Plural.Of(report.Added + report.Changed + report.Unchanged, "concept");
        output.WriteLine(
            $"Imported {concepts} into the vocabulary '{report.Name}': "
                + $"{report.Added} added, {report.Changed} changed, {report.Unchanged} unchanged, "
                + $"{report.Deleted} deleted; {report.Retired} are retired."
        );

        var languages = string.Join(", ", report.LanguageTags);
        var warnings = Plural.Of(report.Warnings.Count, "warning");
        output.WriteLine($"Languages: {languages}. {warnings}, {report.Errors.Count} refused.");
    }
}
