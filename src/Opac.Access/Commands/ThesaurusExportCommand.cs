using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

internal sealed class ThesaurusExportCommand : OpacCommand
{
    private readonly Argument<string> name = new("NAME") { Description = "A vocabulary" };
    private readonly Argument<string> file = new("FILE") { Description = "Its ending names the format: ttl, rdf, csv or xlsx" };

    public ThesaurusExportCommand()
        : base("export", "Write a vocabulary to a file")
    {
        Add(name);
        Add(file);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        installation.Sources.TryLoadVocabularies(run.Cancellation);
        var (path, reader) = (run.Arguments.GetRequiredValue(file), installation.Store.Thesaurus.CurrentReader);
        var count = await AtomicFile.WriteAsync(
            path, output => VocabularyExport.WriteAsync(reader, run.Arguments.GetRequiredValue(name), Path.GetExtension(path).TrimStart('.'), output, run.Cancellation));
        run.Terminal.Output.WriteLine($"Wrote {Plural.Of(count, "concept")} to {path}.");
        return ExitStatus.Done;
    }
}
