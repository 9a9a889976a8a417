using Microsoft.AspNetCore.Authorization;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;

namespace Opac.Access.Auth;

/// <summary>What one of the <see cref="Policies"/> demands of the caller.</summary>
internal sealed record AccessRule(SignInKind SignIn) : IAuthorizationRequirement
{
    /// <summary>Admits whoever may search here. That is anyone, unless the installation is limited to groups.</summary>
    public static AccessRule Readers { get; } = new(SignInKind.Optional);

    /// <summary>Admits those who have signed in on the pages, even if they may not search here.</summary>
    public static AccessRule Users { get; } = new(SignInKind.Session) { NeedsSiteAccess = false };

    /// <summary>Admits readers who have signed in, in any way.</summary>
    public static AccessRule UsersAndPrograms { get; } = new(SignInKind.Any);

    /// <summary>Admits the other Opacs for which this one is the thesaurus's centre.</summary>
    public static AccessRule Nodes { get; } =
        new(SignInKind.Program) { Groups = [GroupNames.Nodes], NeedsSiteAccess = false };

    /// <summary>Admits the users of the pages who may propose concepts.</summary>
    public static AccessRule Cataloguers { get; } =
        new(SignInKind.Session) { Groups = [GroupNames.Cataloguers, GroupNames.ThesaurusKeepers] };

    /// <summary>Admits the users of the pages who may edit the thesaurus.</summary>
    public static AccessRule ThesaurusKeepers { get; } =
        new(SignInKind.Session) { Groups = [GroupNames.ThesaurusKeepers] };

    /// <summary>Admits administrators who have signed in on the pages.</summary>
    public static AccessRule Administrators { get; } = new(SignInKind.Session) { Groups = [] };

    /// <summary>The groups that are admitted besides administrators, or null where groups do not matter.</summary>
    public IReadOnlyList<string>? Groups { get; private init; }

    /// <summary>Whether the caller also has to be one whom the installation lets search.</summary>
    public bool NeedsSiteAccess { get; private init; } = true;

    /// <summary>
    /// Tells whether the caller has signed in as this rule demands, and is in one of its groups. Pages use it to
    /// decide which links to show. <see cref="AccessRuleHandler"/> also checks the access to the site.
    /// </summary>
    public bool Admits(Caller caller) => HasSignedInAsDemanded(caller) && caller.IsInAny(Groups);

    private bool HasSignedInAsDemanded(Caller caller) =>
        SignIn switch
        {
            SignInKind.Optional => true,
            SignInKind.Any => caller.User is not null,
            SignInKind.Session => caller.HasSession,
            SignInKind.Program => caller.User is not null && !caller.HasSession,
            _ => false,
        };
}
