namespace Opac.Targets.Web;

/// <summary>A <c>&lt;signin&gt;</c> element.</summary>
/// <param name="Form">Selects the form, on its own page and wherever else it is shown to those who are not signed in.</param>
internal sealed record SignInSettings(Uri Address, string Form, Dictionary<string, string> Inputs);
