using System.Net;
using System.Net.Http.Headers;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Opac.Tests.Support;

/// <summary>Someone who keeps cookies, follows links and fills in forms, without a browser.</summary>
internal sealed class Visitor : IDisposable
{
    private readonly CookieContainer cookies = new();
    private Uri location;

    public Visitor(string address)
    {
        Http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, CookieContainer = cookies }) { BaseAddress = location = new Uri(address) };
        Http.DefaultRequestHeaders.Accept.ParseAdd("text/html");
    }

    public HttpClient Http { get; }

    public IHtmlDocument Page { get; private set; }

    public string Body { get; private set; }

    public int Status { get; private set; }

    public string Path => location.PathAndQuery;

    /// <summary>As in a request's header.</summary>
    public string Cookies => cookies.GetCookieHeader(location);

    /// <summary>What the page says of the last form.</summary>
    public string Message => Page.Text("main :is(.notice, .problem)");

    public static AuthenticationHeaderValue Basic(string name, string password = Workspace.Password) => new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{name}:{password}")));

    public Task<Visitor> GoAsync(string address) => SendAsync(HttpMethod.Get, address, null);

    public Task<Visitor> FollowAsync(string link) => GoAsync(Page.Href(link));

    public async Task<Visitor> SignInAsync(string name, string password = Workspace.Password) =>
        await (await GoAsync(Http.BaseAddress.AbsolutePath.TrimEnd('/') + "/account/sign-in")).PressAsync("Sign in", "name=" + name, "password=" + password);

    /// <param name="entries">As "name=value", in the place of the form's own. A name alone takes it out.</param>
    public Task<Visitor> PressAsync(string button, params string[] entries)
    {
        var (action, values) = Form(button, entries);
        return SendAsync(HttpMethod.Post, action, new FormUrlEncodedContent(values));
    }

    public async Task<Visitor> UploadAsync(string fileName, byte[] content, params string[] entries)
    {
        var (action, values) = (await GoAsync("/admin/imports")).Form("Upload", entries);
        var parts = new MultipartFormDataContent();
        values.ForEach(value => parts.Add(new StringContent(value.Value), value.Key));
        parts.Add(new ByteArrayContent(content), "file", fileName);
        return await SendAsync(HttpMethod.Post, action, parts);
    }

    public async Task<Visitor> SendAsync(HttpMethod method, string address, HttpContent content)
    {
        using var request = new HttpRequestMessage(method, location = new Uri(location, address)) { Content = content };
        using var response = await Http.SendAsync(request);
        (Status, Body) = ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
        Page = new HtmlParser().ParseDocument(Body);
        return response.Headers.Location is { } next ? await GoAsync(next.OriginalString) : this;
    }

    public void Dispose() => Http.Dispose();

    private (string Action, List<KeyValuePair<string, string>> Values) Form(string label, string[] entries)
    {
        var button = Page.QuerySelectorAll<IHtmlButtonElement>("button").FirstOrDefault(one => one.TextContent.Trim() == label);
        Assert.That(button, Is.Not.Null, $"No button '{label}' on {Path}: {Status} {Page.Text("main")}");
        var given = entries.Select(entry => entry.Split('=', 2)).ToList();
        var own = button.Form.QuerySelectorAll("input:not([type=checkbox], [type=file]), input:checked, select, textarea").Append(button)
            .Where(control => control.GetAttribute("name") is { } name && !given.Exists(entry => entry[0] == name))
            .Select(control => KeyValuePair.Create(control.GetAttribute("name"), control switch
            {
                IHtmlSelectElement list => (list.QuerySelector("[selected]") ?? list.Options[0]).GetAttribute("value"),
                IHtmlTextAreaElement text => text.TextContent.ReplaceLineEndings("\r\n"),
                _ => control.GetAttribute("value") ?? "",
            }));
        return (button.GetAttribute("formaction") ?? button.Form.GetAttribute("action") ?? Path,
            [.. own, .. given.Where(entry => entry.Length == 2).Select(entry => KeyValuePair.Create(entry[0], entry[1]))]);
    }
}
