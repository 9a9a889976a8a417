namespace Opac.Aggregation.Searching.Planning;

/// <summary>In this order, so that AND is the least of two and OR the greatest.</summary>
internal enum Verdict
{
    No = -1,
    Unknown = 0,
    Yes = 1,
}
