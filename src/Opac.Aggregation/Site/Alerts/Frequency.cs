namespace Opac.Aggregation.Site.Alerts;

/// <summary>How often a user gets a digest. The members' names are stored.</summary>
internal enum Frequency
{
    Day,
    Week,
    Month,
}
