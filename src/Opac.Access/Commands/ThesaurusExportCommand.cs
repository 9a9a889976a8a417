using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary><c>opac thesaurus export</c> writes a vocabulary as SKOS or as a table.</summary>
internal sealed class ThesaurusExportCommand : OpacCommand
{
    private readonly Argument<string> nameArgument = new("NAME") { Description = "A vocabulary" };

    private readonly Argument<string> fileArgument = new("FILE")
    {
        Description = "Its ending names the format: ttl, rdf, csv or xlsx",
    };

    public ThesaurusExportCommand()
        : base("export", "Write a vocabulary to a file")
    {
        Add(nameArgument);
        Add(fileArgument);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        installation.Sources.TryLoadVocabularies(cancellation);

        var vocabulary = arguments.GetRequiredValue(nameArgument);
        var path = arguments.GetRequiredValue(fileArgument);
        var format = Path.GetExtension(path).TrimStart('.');
        var reader = installation.Store.Thesaurus.CurrentReader;
        var conceptCount = await AtomicFile.WriteAsync(path, file =>
            VocabularyExport.WriteAsync(reader, vocabulary, format, file, cancellation)
        );

        terminal.Output.WriteLine($"Wrote {Plural.Of(conceptCount, "concept")} to {path}.");
        return ExitStatus.Done;
    }
}
