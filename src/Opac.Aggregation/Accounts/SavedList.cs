namespace Opac.Aggregation.Accounts;

internal sealed record SavedList(long Id, string Name);
