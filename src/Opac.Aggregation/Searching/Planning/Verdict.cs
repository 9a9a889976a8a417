namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Whether a record matches a query. The values are ordered so that AND is the minimum of two verdicts, and OR the
/// maximum.
/// </summary>
internal enum Verdict
{
    No = -1,
    Unknown = 0,
    Yes = 1,
}
