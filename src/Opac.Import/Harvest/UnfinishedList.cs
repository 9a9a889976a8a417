namespace Opac.Import.Harvest;

internal sealed record UnfinishedList(string? Token, DateTimeOffset Began, string? Mark, long Received = 0);
