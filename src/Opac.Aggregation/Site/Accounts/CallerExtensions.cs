using Opac.Aggregation.Searching.Callers;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Lets the site ask any caller for the account behind it.</summary>
internal static class CallerExtensions
{
    extension(Caller caller)
    {
        /// <summary>The caller's account. It is null for a stranger, and on the command line.</summary>
        public User? User => (caller as SignedInCaller)?.User;

        /// <inheritdoc cref="SignedInCaller.Token"/>
        public Credential? Token => (caller as SignedInCaller)?.Token;

        /// <summary>Whether the user has signed in on the pages, rather than as a program.</summary>
        public bool HasSession => caller.Token?.Purpose == TokenPurpose.Session;
    }
}
