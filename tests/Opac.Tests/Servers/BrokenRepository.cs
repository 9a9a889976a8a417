using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Servers;

/// <summary>A repository of OAI-PMH with the records R1 and R2, one on each page, of which some pages fail.</summary>
internal sealed class BrokenRepository : IDisposable
{
    private readonly FakeSite site;

    public BrokenRepository() => site = FakeSite.Serving(Answer);

    /// <summary>How many pages of the list it gives before it fails.</summary>
    public int SoundPageCount { get; set; } = 1;

    public string HarvestElement => $"<harvest url='{site.Address}'/>";

    public void Dispose() => site.Dispose();

    private static string RenderRecord(int number) =>
        $"<record><header><identifier>R{number}</identifier></header>"
        + "<metadata><dc xmlns='http://www.openarchives.org/OAI/2.0/oai_dc/'>"
        + $"<title xmlns='http://purl.org/dc/elements/1.1/'>Harbour {number}</title>"
        + "</dc></metadata></record>";

    private string Answer(HttpContext context)
    {
        var query = context.Request.Query;
        var page = query.ContainsKey("resumptionToken") ? 2 : 1;
        var content = query["verb"] == "Identify" ? "<Identify/>" : RenderPage(page);
        return $"<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>{content}</OAI-PMH>";
    }

    private string RenderPage(int page)
    {
        if (page > SoundPageCount)
        {
            return "<error code='badArgument'>Out of order.</error>";
        }

        var token = page == 1 ? "<resumptionToken>more</resumptionToken>" : "";
        return $"<ListRecords>{RenderRecord(page)}{token}</ListRecords>";
    }
}
