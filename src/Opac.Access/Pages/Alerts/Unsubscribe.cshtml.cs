using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Pages.Alerts;

/// <summary>By RFC 8058: mail scanners open links, so only a POST acts, and that needs no cookie and gets no redirect.</summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class UnsubscribeModel(PageRequest visit, AlertStore alerts) : PageModel
{
    /// <summary>Null without a valid token.</summary>
    public Subscription? Subscription => alerts.Subscriptions.FindByUnsubscribeSecret(visit["token"]);

    public void OnGet() => Response.StatusCode = Subscription is null ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;

    public void OnPost()
    {
        if (Subscription is { } subscription)
        {
            alerts.Subscriptions.Save(subscription with { Format = DigestFormat.None });
        }

        OnGet();
    }
}
