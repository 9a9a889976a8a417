using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>An entry of a <see cref="SavedList"/>.</summary>
/// <param name="Title">The title at the time of saving, so that a list can be shown without asking any archive.</param>
internal sealed record SavedRecord(long Id, RecordAddress Address, TargetDefinition Target, string Title);
