using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Tests.Servers;

/// <summary>Stands in for a remote web site, on a free loopback port of this process.</summary>
internal sealed class FakeSite : IDisposable
{
    private readonly Func<HttpContext, Task<string>> page;
    private readonly WebApplication application;

    /// <param name="page">Returns the HTML for a request, or null after it has written the response itself.</param>
    public FakeSite(Func<HttpContext, Task<string>> page)
    {
        this.page = page;

        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        application = builder.Build();
        application.Run(AnswerAsync);
        application.StartAsync().GetAwaiter().GetResult();
    }

    /// <summary>The element by which a target file reads the pages that <see cref="RenderResults"/> renders.</summary>
    public static string ResultsElement => "<results item='li' total='#count' none='.none'/>";

    public string Address => application.Urls.Single();

    /// <summary>The path and query of each request so far, including those that have no answer yet.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>The element by which a target file searches this site.</summary>
    public string RequestElement => $"<request url='{Address}/search?q={{query}}&amp;page={{page}}'/>";

    /// <summary>Starts a site that makes each page without waiting for anything.</summary>
    public static FakeSite Serving(Func<HttpContext, string> page) => new(context => Task.FromResult(page(context)));

    /// <summary>Starts a site that answers every request with the same bytes.</summary>
    public static FakeSite Serving(string contentType, byte[] body)
    {
        return new FakeSite(async context =>
        {
            context.Response.ContentType = contentType;
            await context.Response.Body.WriteAsync(body);
            return null;
        });
    }

    /// <summary>Starts a site that only ANDs words over whole records, and lists everything for no words.</summary>
    /// <param name="hides">The name of an element that the site searches but does not show.</param>
    public static FakeSite Searching(IReadOnlyList<Record> records, int pageSize = 25, string hides = null)
    {
        var formsByRecord = records.Select(CollectWordForms).ToList();
        return Serving(Search);

        string Search(HttpContext context)
        {
            var words = WordRules.Split(context.Request.Query["q"].ToString());
            var wantedForms = words.ConvertAll(word => WordRules.GetForms(word));
            var hits = records.Where((_, index) => wantedForms.TrueForAll(formsByRecord[index].Overlaps)).ToList();

            var pageNumber = int.Parse(context.Request.Query["page"], CultureInfo.InvariantCulture);
            return RenderResults(hits.Count, hits.Skip((pageNumber - 1) * pageSize).Take(pageSize), hides);
        }
    }

    /// <summary>Renders a result page. Each value is a paragraph whose class is named after its element.</summary>
    /// <param name="hides">The name of an element that is left out.</param>
    public static string RenderResults(int total, IEnumerable<Record> records, string hides = null)
    {
        if (total == 0)
        {
            return "<p class=none>Nothing found</p>";
        }

        var items = records.Select(record => RenderItem(record, hides));
        return $"<p id=count>{total} hits</p><ul>{string.Concat(items)}</ul>";
    }

    /// <summary>
    /// Creates the mapping that reads these elements from the pages that <see cref="RenderResults"/> renders.
    /// </summary>
    public static string Mapping(params string[] elements) =>
        Workspace.Mapping([.. elements.Select(element => $"{element}=.{ToCssClass(element)}")]);

    public void Dispose() => application.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static HashSet<string> CollectWordForms(Record record)
    {
        var words = record.Fields.SelectMany(field => WordRules.Split(field.Text));
        return [.. words.SelectMany(word => WordRules.GetForms(word))];
    }

    private static string RenderItem(Record record, string hiddenElement)
    {
        var shownFields = record.Fields.Where(field => field.Element.Name != hiddenElement);
        return "<li>" + string.Concat(shownFields.Select(RenderField));
    }

    private static string RenderField(Field field) =>
        $"<p class={ToCssClass(field.Element.Name)}>{WebUtility.HtmlEncode(field.Text)}</p>";

    private static string ToCssClass(string element) => element.Replace('.', '-');

    private async Task AnswerAsync(HttpContext context)
    {
        Requests.Enqueue(context.Request.Path + context.Request.QueryString.Value);
        if (await page(context) is { } html)
        {
            context.Response.ContentType ??= "text/html; charset=utf-8";
            await context.Response.WriteAsync(html);
        }
    }
}
