namespace Opac.Aggregation.Site.Accounts;

internal enum TokenPurpose
{
    Session,
    Key,

    /// <summary>A link that sets a new password.</summary>
    Reset,

    /// <summary>A link that confirms an address.</summary>
    Confirm,
}
