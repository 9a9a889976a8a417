using Microsoft.AspNetCore.Mvc;
using Opac.Access.Pages.Account;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>Lets an administrator change one user's rights, address, password and keys, or delete the user.</summary>
internal sealed class PersonModel(PageRequest request, UserStore users, TokenStore tokens, ActionLog actionLog)
    : ConsolePage(request)
{
    /// <summary>The user whom the page is about, as they were before this request changed anything.</summary>
    public User Person => field ??= GetPerson();

    /// <summary>The link for a new password that this request has made. It is shown only this once.</summary>
    public string? ResetLink { get; private set; }

    /// <summary>A text that differs whenever the rights or the address do, and so reveals a concurrent edit.</summary>
    public string Stamp => $"{Person.Summary} {Person.IsActive} {Person.Email}";

    public bool IsActiveInForm => IsPostedFormCurrent ? IsTicked("active") : Person.IsActive;

    public string? EmailInForm => IsPostedFormCurrent ? this["email"] : Person.Email;

    // What was typed is saved, or shown again after an error, only if nobody else has changed the user meanwhile.
    private bool IsPostedFormCurrent => this["stamp"] == Stamp;

    public bool IsMemberInForm(string group) =>
        IsPostedFormCurrent ? Request.Form["groups"].Contains(group) : Person.Groups.Contains(group);

    public List<string> ListGroups() => SiteGroups.List(users.All, PageRequest);

    public List<Credential> ListKeys() => tokens.ListKeys(Person);

    public IActionResult OnPostSave()
    {
        if (!IsPostedFormCurrent)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "Someone else has changed this account meanwhile, so nothing was saved. This is how it is now."
                )
            );
        }

        var changed = Person with
        {
            Email = AccountRules.ValidateEmail(this["email"]),
            Groups = GroupNames.Parse([.. Request.Form["groups"], this["further"]]),
            IsActive = IsTicked("active"),
        };
        users.SetRights(Person, changed.Groups, changed.IsActive);

        var description = $"{Person.Summary} → {changed.Summary}";
        if (changed.Email != Person.Email)
        {
            users.SetEmail(Person, changed.Email, isConfirmed: true);
            description += $" <{changed.Email}>";
        }

        actionLog.Add(PageRequest.Caller, ClassifyChange(changed), description);
        return Reload(T["Saved."]);
    }

    /// <summary>Makes a link by which the user can set a new password.</summary>
    public void OnPostLink()
    {
        var path = AccountMail.ResetPath(tokens.Issue(Person, TokenPurpose.Reset));
        ResetLink = PageRequest.ToAbsoluteUrl(PageRequest.Url(path, withLanguage: false));
        actionLog.Add(PageRequest.Caller, ActionKind.ResetLinkMade, Person.Name);
    }

    public IActionResult OnPostRevoke()
    {
        tokens.Revoke(Person, ParseNumberOrZero(this["key"]));
        actionLog.Add(PageRequest.Caller, ActionKind.KeyRevoked, Person.Name);
        return Reload(T["The key is revoked."]);
    }

    public IActionResult OnPostDelete()
    {
        RequireConfirmation();
        users.Remove(Person);
        actionLog.Add(PageRequest.Caller, ActionKind.UserRemoved, Person.Name);
        return RedirectTo(PageRequest.Url("/admin/users"), T["{0} is deleted.", Person.Name]);
    }

    private User GetPerson() =>
        users.Find(ParseNumberOrZero(RouteId))
        ?? throw new NotFoundException(LocalizableText.Of("There is no user '{0}'.", CleanText.Excerpt(RouteId)));

    private ActionKind ClassifyChange(User changed)
    {
        if (changed.IsActive == Person.IsActive)
        {
            return ActionKind.UserChanged;
        }

        return changed.IsActive ? ActionKind.UserApproved : ActionKind.UserBlocked;
    }
}
