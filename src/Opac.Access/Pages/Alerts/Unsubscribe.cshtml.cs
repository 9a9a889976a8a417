using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Pages.Alerts;

/// <summary>
/// Stops a user's digests with one click, as RFC 8058 describes. Mail scanners open links, so only a POST changes
/// anything. That POST needs no cookie and gets no redirect.
/// </summary>
[AllowAnonymous]
[IgnoreAntiforgeryToken]
internal sealed class UnsubscribeModel(PageRequest request, AlertStore alerts) : PageModel
{
    /// <summary>Returns the subscription whose token is in the URL, or null if the token is not valid.</summary>
    public Subscription? FindSubscription() => alerts.Subscriptions.FindByUnsubscribeSecret(request["token"]);

    public void OnGet()
    {
        if (FindSubscription() is null)
        {
            Response.StatusCode = StatusCodes.Status404NotFound;
        }
    }

    public void OnPost()
    {
        if (FindSubscription() is not { } subscription)
        {
            Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        alerts.Subscriptions.Save(subscription with { Format = DigestFormat.None });
    }
}
