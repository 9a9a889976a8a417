namespace Opac.Access.Auth;

internal enum Audience
{
    Anyone,

    /// <summary>Whoever may search here: anyone, unless the installation is limited to groups.</summary>
    Readers,

    /// <summary>Those who have signed in on the pages. A program's credentials do not count, so a leaked key cannot change an account.</summary>
    Users,

    /// <summary>Readers who have signed in, in any way.</summary>
    UsersAndPrograms,

    /// <summary>Other Opacs, by HTTP Basic or an API key.</summary>
    Nodes,

    /// <summary>Like the two below, these are users who have signed in on the pages.</summary>
    Cataloguers,
    ThesaurusKeepers,
    Administrators,
}
