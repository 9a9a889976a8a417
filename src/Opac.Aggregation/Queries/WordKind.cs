namespace Opac.Aggregation.Queries;

internal enum WordKind
{
    Exact,
    Prefix,
    Stem,
}
