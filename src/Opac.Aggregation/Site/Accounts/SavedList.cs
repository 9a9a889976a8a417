namespace Opac.Aggregation.Site.Accounts;

internal sealed record SavedList(long Id, string Name);
