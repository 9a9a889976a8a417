namespace Opac.Access.Pages.Account;

/// <summary>One earlier search, as the search history shows it.</summary>
/// <param name="Address">The query string under which the history stores the search.</param>
/// <param name="Url">The link that runs the search again.</param>
/// <param name="Summary">What was searched for, in one line.</param>
/// <param name="Facts">When the search was made, and the collection and the archives that it named.</param>
internal sealed record HistoryLine(string Address, string Url, string Summary, IReadOnlyList<string> Facts);
