using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Servers;

/// <summary>
/// An OAI-PMH repository that lists whatever a test gives it, in one page and whatever it is asked for.
/// </summary>
internal sealed class FakeRepository : IDisposable
{
    private readonly FakeSite site;

    public FakeRepository() => site = new FakeSite(AnswerAsync);

    /// <summary>The target file's element that harvests this repository.</summary>
    public string HarvestElement => $"<harvest url='{site.Address}'/>";

    public string Address => site.Address;

    /// <summary>The addresses of the requests so far.</summary>
    public IEnumerable<string> Requests => site.Requests;

    /// <summary>The list's records, as <see cref="Record"/> and <see cref="Deletion"/> write them.</summary>
    public IReadOnlyList<string> Records { get; set; } = [];

    public string ResponseDate { get; set; } = "2020-02-03T04:05:06Z";

    /// <summary>Runs before the list is sent.</summary>
    public Func<Task> BeforeList { get; set; } = () => Task.CompletedTask;

    /// <summary>Writes a record that has its identifier as an element too, as an imported row has.</summary>
    public static string Record(string identifier, string title, string subject = "")
    {
        const string Namespace = "xmlns='http://purl.org/dc/elements/1.1/'";
        return $"<record><header><identifier>{identifier}</identifier><datestamp>2020-01-01</datestamp></header>"
            + "<metadata><dc xmlns='http://www.openarchives.org/OAI/2.0/oai_dc/'>"
            + $"<title {Namespace}>{title}</title><subject {Namespace}>{subject}</subject>"
            + $"<identifier {Namespace}>{identifier}</identifier></dc></metadata></record>";
    }

    public static string Deletion(string identifier) =>
        $"<record><header status='deleted'><identifier>{identifier}</identifier>"
        + "<datestamp>2020-01-01</datestamp></header></record>";

    public void Dispose() => site.Dispose();

    private async Task<string> AnswerAsync(HttpContext context)
    {
        var content = "<Identify><granularity>YYYY-MM-DD</granularity></Identify>";
        if (context.Request.Query["verb"] != "Identify")
        {
            await BeforeList();
            content =
                Records.Count == 0
                    ? "<error code='noRecordsMatch'/>"
                    : $"<ListRecords>{string.Concat(Records)}</ListRecords>";
        }

        return $"<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'><responseDate>{ResponseDate}</responseDate>{content}</OAI-PMH>";
    }
}
