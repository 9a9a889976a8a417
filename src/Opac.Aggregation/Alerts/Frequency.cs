namespace Opac.Aggregation.Alerts;

internal enum Frequency
{
    Day,
    Week,
    Month,
}
