namespace Opac.Import.Harvest;

/// <summary>A repository's list that has been read in part. It is stored as JSON in the harvest's state.</summary>
/// <param name="Token">The resumption token for the next page, or null to read the list from its start.</param>
/// <param name="Began">When the first page was sent, by the repository's clock.</param>
/// <param name="Mark">If the repository is an Opac, where its change logs stood at the first page.</param>
/// <param name="Received">How many records the list has brought so far.</param>
internal sealed record UnfinishedList(string? Token, DateTimeOffset Began, string? Mark, long Received = 0);
