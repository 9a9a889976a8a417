namespace Opac.Aggregation.Site.Accounts;

/// <summary>A named list in which a user collects records.</summary>
internal sealed record SavedList(long Id, string Name);
