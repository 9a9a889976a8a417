using System.Net;
using AngleSharp.Dom;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>Fetches a site's pages, signing in first and again when the session has ended. Thread-safe.</summary>
internal sealed class WebSession(RequestTemplate request, WebSettings settings) : IDisposable
{
    private readonly HttpFetcher http = new(settings.Http, request.Home);
    private readonly SemaphoreSlim signingIn = new(1);
    private int session;

    public bool Allows(Uri address) => http.Allows(address);

    /// <summary>A page with any status.</summary>
    public async Task<HtmlPage> GetAsync(HttpCall call, CancellationToken cancellation)
    {
        if (settings.SignIn is not { } signIn)
        {
            return await FetchAsync(call, cancellation);
        }

        var known = session;
        if (known > 0 && await FetchAsync(call, cancellation) is var page && !AsksToSignIn(page, signIn))
        {
            return page;
        }

        await SignInAsync(signIn, known, cancellation);
        var again = await FetchAsync(call, cancellation);
        return AsksToSignIn(again, signIn) ? throw new TargetException("It did not accept the sign-in.") : again;
    }

    public void Dispose()
    {
        http.Dispose();
        signingIn.Dispose();
    }

    private static bool AsksToSignIn(HtmlPage page, SignInSettings signIn) =>
        page.Answer.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden || page.Root.QuerySelector(signIn.Form) is not null;

    // Hidden fields carry the site's token against forgery.
    private static Dictionary<string, string> Filled(IElement form, SignInSettings signIn)
    {
        var fields = new Dictionary<string, string>(signIn.Inputs);
        foreach (var input in form.QuerySelectorAll("input[type=hidden][name]"))
        {
            fields.TryAdd(input.GetAttribute("name")!, input.GetAttribute("value") ?? "");
        }

        return fields;
    }

    private async Task<HtmlPage> FetchAsync(HttpCall call, CancellationToken cancellation) => new(await http.SendAsync(call, cancellation), request.PageEncoding);

    private async Task SignInAsync(SignInSettings signIn, int ended, CancellationToken cancellation)
    {
        await signingIn.WaitAsync(cancellation);
        try
        {
            if (session != ended)
            {
                return;
            }

            var address = settings.SignsInOnEachServer ? new Uri(request.Home, signIn.Address.PathAndQuery) : signIn.Address;
            var page = await FetchAsync(new HttpCall(address), cancellation);
            var form = page.Root.QuerySelector(signIn.Form)
                ?? throw (page.Answer.IsSuccess ? new TargetException("Its sign-in page is not recognised: it has no form.") : page.Answer.AsFailure());
            var action = form.GetAttribute("action") is { Length: > 0 } named ? page.Resolve(named) : page.Answer.Address;
            await http.SendAsync(new HttpCall(action ?? page.Answer.Address, FormText.Of(Filled(form, signIn), request.QueryEncoding)), cancellation);
            session++;
        }
        finally
        {
            signingIn.Release();
        }
    }
}
