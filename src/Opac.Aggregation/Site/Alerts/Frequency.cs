namespace Opac.Aggregation.Site.Alerts;

internal enum Frequency
{
    Day,
    Week,
    Month,
}
