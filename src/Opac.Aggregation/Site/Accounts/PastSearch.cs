using NodaTime;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>An entry of a user's search history.</summary>
/// <param name="Address">The parameters of the search's page.</param>
/// <param name="SearchedAt">When the user last ran the search.</param>
internal sealed record PastSearch(string Address, Instant SearchedAt);
