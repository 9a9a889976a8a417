using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Accounts;

/// <param name="Title">As it was on saving, so that showing a list troubles no archive.</param>
internal sealed record SavedRecord(long Id, RecordAddress Address, TargetDefinition Target, string Title);
