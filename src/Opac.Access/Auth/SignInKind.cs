namespace Opac.Access.Auth;

/// <summary>How an <see cref="AccessRule"/> wants the caller to have signed in.</summary>
internal enum SignInKind
{
    /// <summary>The caller need not sign in.</summary>
    Optional,

    /// <summary>The caller has signed in, on the pages or as a program.</summary>
    Any,

    /// <summary>The caller has signed in on the pages. So a leaked API key cannot change an account.</summary>
    Session,

    /// <summary>The caller has signed in by HTTP Basic or an API key.</summary>
    Program,
}
