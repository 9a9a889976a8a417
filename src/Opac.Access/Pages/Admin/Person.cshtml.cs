using Microsoft.AspNetCore.Mvc;
using Opac.Access.Pages.Account;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>One user's rights.</summary>
internal sealed class PersonModel(PageRequest visit, UserStore users, TokenStore tokens, ActionLog actions) : ConsolePage(visit)
{
    public User Person => field ??= users.Find(NumberOf((string)RouteData.Values["id"]!))
        ?? throw new NotFoundException(LocalizableText.Of("There is no user '{0}'.", CleanText.Excerpt((string)RouteData.Values["id"]!)));

    /// <summary>Shown once.</summary>
    public string? ResetLink { get; private set; }

    /// <summary>Differs whenever what the form shows does.</summary>
    public string Stamp => $"{Person.Summary} {Person.IsActive} {Person.Email}";

    protected override IActionResult? Act(string button)
    {
        switch (button)
        {
            case "save":
                return Save();
            case "link":
                ResetLink = PageRequest.Absolute(PageRequest.Url(AccountMail.ResetPath(tokens.Issue(Person, TokenPurpose.Reset)), withLanguage: false));
                actions.Add(PageRequest.Caller, ActionKind.ResetLinkMade, Person.Name);
                return null;
            case "revoke":
                tokens.Revoke(Person, NumberOf(this["key"]));
                actions.Add(PageRequest.Caller, ActionKind.KeyRevoked, Person.Name);
                return Done(T["The key is revoked."]);
            default:
                RequireCertainty();
                users.Remove(Person);
                actions.Add(PageRequest.Caller, ActionKind.UserRemoved, Person.Name);
                return Done(T["{0} is deleted.", Person.Name], PageRequest.Url("/admin/users"));
        }
    }

    private IActionResult Save()
    {
        if (this["stamp"] != Stamp)
        {
            throw new RequestException(LocalizableText.Of("Someone else has changed this account meanwhile, so nothing was saved. This is how it is now."));
        }

        var changed = Person with { Email = AccountRules.ValidateEmail(this["email"]), Groups = GroupNames.Parse([.. Request.Form["groups"], this["further"]]), IsActive = this["active"] != "" };
        users.SetRights(Person, changed.Groups, changed.IsActive);
        if (changed.Email != Person.Email)
        {
            users.SetEmail(Person, changed.Email, isConfirmed: true);
        }

        var kind = changed.IsActive == Person.IsActive ? ActionKind.UserChanged : changed.IsActive ? ActionKind.UserApproved : ActionKind.UserBlocked;
        actions.Add(PageRequest.Caller, kind, $"{Person.Summary} → {changed.Summary}{(changed.Email == Person.Email ? "" : $" <{changed.Email}>")}");
        return Done(T["Saved."]);
    }
}
