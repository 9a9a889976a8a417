namespace Opac.Aggregation.Site.Settings;

/// <summary>Whether strangers can make an account.</summary>
internal enum Registration
{
    Off,
    Approval,
    Open,
}
