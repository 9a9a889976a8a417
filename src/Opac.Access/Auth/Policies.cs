using Microsoft.AspNetCore.Authorization;

namespace Opac.Access.Auth;

/// <summary>
/// The authorization policies. Every route and page names one of them or allows anonymous callers, and one that does
/// neither is refused to everyone.
/// </summary>
internal static class Policies
{
    /// <inheritdoc cref="AccessRule.Readers"/>
    public const string Readers = nameof(Readers);

    /// <inheritdoc cref="AccessRule.Users"/>
    public const string Users = nameof(Users);

    /// <inheritdoc cref="AccessRule.UsersAndPrograms"/>
    public const string UsersAndPrograms = nameof(UsersAndPrograms);

    /// <inheritdoc cref="AccessRule.Nodes"/>
    public const string Nodes = nameof(Nodes);

    /// <inheritdoc cref="AccessRule.Cataloguers"/>
    public const string Cataloguers = nameof(Cataloguers);

    /// <inheritdoc cref="AccessRule.ThesaurusKeepers"/>
    public const string ThesaurusKeepers = nameof(ThesaurusKeepers);

    /// <inheritdoc cref="AccessRule.Administrators"/>
    public const string Administrators = nameof(Administrators);

    public static void Configure(AuthorizationOptions options)
    {
        options.AddPolicy(Readers, Require(AccessRule.Readers).Build());
        options.AddPolicy(Users, Require(AccessRule.Users).Build());
        options.AddPolicy(UsersAndPrograms, Require(AccessRule.UsersAndPrograms).Build());
        options.AddPolicy(Nodes, Require(AccessRule.Nodes).Build());
        options.AddPolicy(Cataloguers, Require(AccessRule.Cataloguers).Build());
        options.AddPolicy(ThesaurusKeepers, Require(AccessRule.ThesaurusKeepers).Build());
        options.AddPolicy(Administrators, Require(AccessRule.Administrators).Build());

        // The fallback lets no request through to a route. It also judges the requests that match none, such as for
        // an unknown address or with a wrong method: readers get their 404 or 405, and others learn nothing.
        options.FallbackPolicy = Require(AccessRule.Readers).RequireAssertion(MatchesNoRoute).Build();

        // The framework uses this for an [Authorize] that names no policy.
        options.DefaultPolicy = options.FallbackPolicy;
    }

    private static AuthorizationPolicyBuilder Require(AccessRule rule) =>
        new AuthorizationPolicyBuilder().AddRequirements(rule);

    private static bool MatchesNoRoute(AuthorizationHandlerContext context) =>
        context.Resource is HttpContext http && http.GetEndpoint() is not RouteEndpoint;
}
