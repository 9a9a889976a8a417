using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

internal sealed class ExportCommand : OpacCommand
{
    private readonly SearchOptions search;
    private readonly Argument<string> file = new("FILE") { Description = "Its ending names the format: xlsx, csv, xml, pbcore.xml, ebucore.xml, json or ris" };

    public ExportCommand()
        : base("export", "Write every hit of a query to a file")
    {
        search = new SearchOptions(this);
        Add(file);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        var path = run.Arguments.GetRequiredValue(file);
        var format = ExportFormat.FromFileName(path);
        using var installation = run.OpenInstallation();
        var export = new RecordExport(installation.Search.ListAll(await search.PrepareAsync(run, installation)), installation.Search.Settings.Elements, Localizer.English);
        var written = await AtomicFile.WriteAsync(path, output => export.WriteAsync(format, () => output, run.Cancellation));
        run.Terminal.Output.WriteLine($"Wrote {Plural.Of(written, "record")} to {path}.");
        return SearchCommand.Conclude(export.Outcomes, run.Terminal);
    }
}
