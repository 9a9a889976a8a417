namespace Opac.Access.Pages.Admin;

/// <summary>One file in the console's list of the configuration's files.</summary>
/// <param name="Description">The name of the site or the archive that it defines, or a note that it is deleted.</param>
internal sealed record FileLine(string Name, string Description, bool HasErrors);
