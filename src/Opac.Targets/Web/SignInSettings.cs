namespace Opac.Targets.Web;

/// <summary>A <c>&lt;signin&gt;</c> element, which says how to sign in to a site.</summary>
/// <param name="Address">The page that has the form.</param>
/// <param name="Form">
/// Selects the form, on its own page and wherever else it is shown to those who are not signed in.
/// </param>
/// <param name="Inputs">The values to fill in, by the names of their fields.</param>
internal sealed record SignInSettings(Uri Address, string Form, Dictionary<string, string> Inputs);
