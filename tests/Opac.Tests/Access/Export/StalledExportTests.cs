using System.IO.Pipelines;
using Opac.Access.Export;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Tests.Access.Export;

/// <summary>An export whose output takes no more.</summary>
internal sealed class StalledExportTests : WorkspaceTest
{
    [Test]
    public void An_export_that_nobody_reads_ends()
    {
        Site.AddCatalogue("radio", $"identifier,title\n1,{new string('a', 200_000)}");
        using var installation = Site.Open();
        var search = installation.Search;
        var records = search.ListAll(new SearchRequest(search.ParseQuery("*"), Caller.Anonymous));
        var export = new RecordExport(records, search.Settings.Elements, Localizer.English)
        {
            MaxStall = TimeSpan.FromMilliseconds(50),
        };
        using var unread = new Pipe().Writer.AsStream(leaveOpen: true);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));

        Assert.ThrowsAsync<TimeoutException>(() =>
            export.WriteAsync(ExportFormat.Parse("csv"), () => unread, patience.Token)
        );
    }
}
