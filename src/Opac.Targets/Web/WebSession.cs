using System.Net;
using AngleSharp.Dom;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>
/// Fetches a site's pages. If the site needs a sign-in, it signs in first, and again when the session has ended. It is
/// thread-safe.
/// </summary>
internal sealed class WebSession(RequestTemplate template, WebSettings settings) : IDisposable
{
    private readonly HttpFetcher http = new(settings.Http, template.Home);
    private readonly SemaphoreSlim signInLock = new(1);
    private int signInCount;

    /// <inheritdoc cref="HttpFetcher.Allows"/>
    public bool Allows(Uri address) => http.Allows(address);

    /// <summary>Fetches a page, which may have any status.</summary>
    /// <exception cref="TargetException">The site does not answer, or does not accept the sign-in.</exception>
    public async Task<HtmlPage> GetAsync(HttpCall call, CancellationToken cancellation)
    {
        if (settings.SignIn is not { } signIn)
        {
            return await FetchAsync(call, cancellation);
        }

        var signInCountBefore = signInCount;
        if (signInCountBefore > 0)
        {
            var page = await FetchAsync(call, cancellation);
            if (!AsksToSignIn(page, signIn))
            {
                return page;
            }
        }

        await SignInOnceAsync(signIn, signInCountBefore, cancellation);
        var pageAfterSignIn = await FetchAsync(call, cancellation);
        if (AsksToSignIn(pageAfterSignIn, signIn))
        {
            throw new TargetException("It did not accept the sign-in.");
        }

        return pageAfterSignIn;
    }

    public void Dispose()
    {
        http.Dispose();
        signInLock.Dispose();
    }

    private async Task<HtmlPage> FetchAsync(HttpCall call, CancellationToken cancellation)
    {
        var answer = await http.SendAsync(call, cancellation);
        return HtmlPage.Parse(answer, template.PageEncoding);
    }

    private static bool AsksToSignIn(HtmlPage page, SignInSettings signIn) =>
        page.Answer.Status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
        || page.Root.QuerySelector(signIn.Form) is not null;

    /// <summary>Signs in, unless another search has done so since the caller last looked.</summary>
    private async Task SignInOnceAsync(SignInSettings signIn, int signInCountBefore, CancellationToken cancellation)
    {
        await signInLock.WaitAsync(cancellation);
        try
        {
            if (signInCount == signInCountBefore)
            {
                await SignInAsync(signIn, cancellation);
                signInCount++;
            }
        }
        finally
        {
            signInLock.Release();
        }
    }

    private async Task SignInAsync(SignInSettings signIn, CancellationToken cancellation)
    {
        var address = settings.SignsInOnEachServer
            ? new Uri(template.Home, signIn.Address.PathAndQuery)
            : signIn.Address;
        var page = await FetchAsync(new HttpCall(address), cancellation);
        var form = FindForm(page, signIn);

        var action = form.GetAttribute("action") is { Length: > 0 } link ? page.Resolve(link) : null;
        var body = FormEncoder.Encode(FillIn(form, signIn), template.QueryEncoding);
        await http.SendAsync(new HttpCall(action ?? page.Answer.Address, body), cancellation);
    }

    private static IElement FindForm(HtmlPage page, SignInSettings signIn)
    {
        if (page.Root.QuerySelector(signIn.Form) is { } form)
        {
            return form;
        }

        if (!page.Answer.IsSuccess)
        {
            throw page.Answer.AsFailure();
        }

        throw new TargetException("Its sign-in page is not recognised: it has no form.");
    }

    private static Dictionary<string, string> FillIn(IElement form, SignInSettings signIn)
    {
        var fields = new Dictionary<string, string>(signIn.Inputs);

        // Hidden fields carry the site's token against forgery.
        foreach (var input in form.QuerySelectorAll("input[type=hidden][name]"))
        {
            fields.TryAdd(input.GetAttribute("name")!, input.GetAttribute("value") ?? "");
        }

        return fields;
    }
}
