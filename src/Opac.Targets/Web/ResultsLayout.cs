using System.Text.RegularExpressions;

namespace Opac.Targets.Web;

/// <summary>A <c>&lt;results&gt;</c> element: CSS selectors for the parts of a result page.</summary>
internal sealed record ResultsLayout(string Item, string? Total, Regex? TotalPattern, string? None, string? Next, string? Detail);
