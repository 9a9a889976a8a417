using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary><c>opac export</c> writes every hit of a query to a file.</summary>
internal sealed class ExportCommand : OpacCommand
{
    private readonly SearchOptions searchOptions = new();

    private readonly Argument<string> fileArgument = new("FILE")
    {
        Description = "Its ending names the format: xlsx, csv, xml, pbcore.xml, ebucore.xml, json or ris",
    };

    public ExportCommand()
        : base("export", "Write every hit of a query to a file")
    {
        searchOptions.AddTo(this);
        Add(fileArgument);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var path = arguments.GetRequiredValue(fileArgument);
        var format = ExportFormat.FromFileName(path);

        using var installation = invocation.OpenInstallation();
        var search = installation.Search;
        var request = await searchOptions.PrepareRequestAsync(invocation, installation);
        var export = new RecordExport(search.ListAll(request), search.Settings.Elements, Localizer.English)
        {
            Request = request,
        };
        var recordCount = await AtomicFile.WriteAsync(path, WriteRecordsAsync);

        terminal.Output.WriteLine($"Wrote {Plural.Of(recordCount, "record")} to {path}.");
        MatchText.WriteNotices(export.Notices, terminal);
        return OutcomeText.ReportIncomplete(export.Outcomes, terminal);

        Task<long> WriteRecordsAsync(Stream file) => export.WriteAsync(format, () => file, cancellation);
    }
}
