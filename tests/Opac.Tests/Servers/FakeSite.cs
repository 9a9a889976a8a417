using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Tests.Servers;

/// <summary>Stands for a remote web site.</summary>
internal sealed class FakeSite : IDisposable
{
    private readonly WebApplication application;

    /// <param name="page">Gives the HTML, or null after answering by itself.</param>
    public FakeSite(Func<HttpContext, Task<string>> page)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        application = builder.Build();
        application.Run(async context =>
        {
            Requests.Enqueue(context.Request.Path + context.Request.QueryString.Value);
            if (await page(context) is { } html)
            {
                context.Response.ContentType ??= "text/html; charset=utf-8";
                await context.Response.WriteAsync(html);
            }
        });
        application.StartAsync().GetAwaiter().GetResult();
    }

    public string Address => application.Urls.Single();

    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>The elements of a target file for pages made by <see cref="List"/>.</summary>
    public string Request => $"<request url='{Address}/search?q={{query}}&amp;page={{page}}'/>";

    public static string Results => "<results item='li' total='#count' none='.none'/>";

    public static FakeSite Of(Func<HttpContext, string> page) => new(context => Task.FromResult(page(context)));

    public static FakeSite Of(string contentType, byte[] body) => new(async context =>
    {
        context.Response.ContentType = contentType;
        await context.Response.Body.WriteAsync(body);
        return null;
    });

    /// <summary>A site that only ANDs words over whole records, and lists everything for no words.</summary>
    /// <param name="hides">An element that it searches and does not show.</param>
    public static FakeSite Searching(IReadOnlyList<Record> records, int pageSize = 25, string hides = null)
    {
        var words = records.Select(record => record.Fields.SelectMany(field => WordRules.Split(field.Text)).SelectMany(word => WordRules.GetForms(word)).ToHashSet()).ToList();
        return Of(context =>
        {
            var wanted = WordRules.Split(context.Request.Query["q"].ToString()).ConvertAll(word => WordRules.GetForms(word));
            var hits = records.Where((_, index) => wanted.TrueForAll(words[index].Overlaps)).ToList();
            return List(hits.Count, hits.Skip((int.Parse(context.Request.Query["page"], null) - 1) * pageSize).Take(pageSize), hides);
        });
    }

    /// <summary>Each value is a paragraph whose class is its element's name, with '-' for '.'.</summary>
    public static string List(int total, IEnumerable<Record> records, string hides = null) => total == 0 ? "<p class=none>Nothing found</p>"
        : $"<p id=count>{total} hits</p><ul>" + string.Concat(records.Select(record => "<li>" + string.Concat(record.Fields.Where(field => field.Element.Name != hides)
            .Select(field => $"<p class={field.Element.Name.Replace('.', '-')}>{WebUtility.HtmlEncode(field.Text)}</p>")))) + "</ul>";

    public static string Mapping(params string[] elements) => Workspace.Mapping([.. elements.Select(name => $"{name}=.{name.Replace('.', '-')}")]);

    public void Dispose() => application.DisposeAsync().AsTask().GetAwaiter().GetResult();
}
