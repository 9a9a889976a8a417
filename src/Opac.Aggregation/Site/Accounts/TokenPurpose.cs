namespace Opac.Aggregation.Site.Accounts;

/// <summary>What a token is good for. The members' names are stored.</summary>
internal enum TokenPurpose
{
    /// <summary>A browser that has signed in.</summary>
    Session,

    /// <summary>An API key.</summary>
    Key,

    /// <summary>A link that sets a new password.</summary>
    Reset,

    /// <summary>A link that confirms an e-mail address.</summary>
    Confirm,
}
