using System.Net;
using System.Net.Http.Headers;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Opac.Tests.Support;

/// <summary>
/// Someone who keeps cookies, follows links and fills in forms, without a browser. Each step returns the visitor, who
/// is then on the next page.
/// </summary>
internal sealed class Visitor : IDisposable
{
    private readonly CookieContainer cookies = new();
    private Uri location;

    public Visitor(string address)
    {
        location = new Uri(address);

        // The visitor follows redirects itself, in order to know which page it is on.
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, CookieContainer = cookies };
        Http = new HttpClient(handler) { BaseAddress = location };
        Http.DefaultRequestHeaders.Accept.ParseAdd("text/html");
    }

    /// <summary>A client that sends the visitor's cookies. Its requests do not change the current page.</summary>
    public HttpClient Http { get; }

    public IHtmlDocument Page { get; private set; }

    public string Body { get; private set; }

    public int Status { get; private set; }

    /// <summary>The path and query of the current page.</summary>
    public string Path => location.PathAndQuery;

    /// <summary>The value of the Cookie header that the visitor sends.</summary>
    public string Cookies => cookies.GetCookieHeader(location);

    /// <summary>What the page says about the form that was just submitted.</summary>
    public string Message => Page.Text("main :is(.notice, .problem)");

    /// <summary>Creates the credentials of HTTP Basic.</summary>
    public static AuthenticationHeaderValue BasicCredentials(string name, string password = Workspace.Password) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{name}:{password}")));

    public Task<Visitor> GoAsync(string address) => SendAsync(HttpMethod.Get, address, content: null);

    /// <summary>Follows the first link that has this text.</summary>
    public Task<Visitor> FollowAsync(string link) => GoAsync(Page.LinkAddress(link));

    public async Task<Visitor> SignInAsync(string name, string password = Workspace.Password)
    {
        var pathPrefix = Http.BaseAddress.AbsolutePath.TrimEnd('/');
        await GoAsync(pathPrefix + "/account/sign-in");
        return await PressAsync("Sign in", "name=" + name, "password=" + password);
    }

    /// <summary>Submits a form by the first button that has this text.</summary>
    /// <inheritdoc cref="FilledForm.Fill" path="/param[@name='entries']"/>
    public Task<Visitor> PressAsync(string button, params string[] entries)
    {
        var form = FilledForm.Fill(FindButton(button), entries);
        return SendAsync(HttpMethod.Post, form.Action ?? Path, new FormUrlEncodedContent(form.Values));
    }

    /// <summary>Goes to the console's page of imports, and uploads a file there.</summary>
    /// <inheritdoc cref="FilledForm.Fill" path="/param[@name='entries']"/>
    public async Task<Visitor> UploadAsync(string fileName, byte[] content, params string[] entries)
    {
        await GoAsync("/admin/imports");
        var form = FilledForm.Fill(FindButton("Upload"), entries);

        var parts = new MultipartFormDataContent();
        foreach (var (name, value) in form.Values)
        {
            parts.Add(new StringContent(value), name);
        }

        parts.Add(new ByteArrayContent(content), "file", fileName);
        return await SendAsync(HttpMethod.Post, form.Action ?? Path, parts);
    }

    /// <summary>Sends a request to an address relative to the current page, and follows any redirects.</summary>
    public async Task<Visitor> SendAsync(HttpMethod method, string address, HttpContent content)
    {
        location = new Uri(location, address);
        using var request = new HttpRequestMessage(method, location) { Content = content };
        using var response = await Http.SendAsync(request);

        Status = (int)response.StatusCode;
        Body = await response.Content.ReadAsStringAsync();
        Page = new HtmlParser().ParseDocument(Body);

        if (response.Headers.Location is { } redirect)
        {
            return await GoAsync(redirect.OriginalString);
        }

        return this;
    }

    public void Dispose() => Http.Dispose();

    private IHtmlButtonElement FindButton(string label)
    {
        var buttons = Page.QuerySelectorAll<IHtmlButtonElement>("button");
        var button = buttons.FirstOrDefault(candidate => candidate.TextContent.Trim() == label);
        Assert.That(button, Is.Not.Null, $"No button '{label}' on {Path}: {Status} {Page.Text("main")}");
        return button;
    }
}
