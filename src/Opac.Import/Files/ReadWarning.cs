namespace Opac.Import.Files;

/// <summary>A warning about how one row or record was read.</summary>
/// <param name="Kind">The short phrase under which the report counts warnings like this one.</param>
/// <param name="Text">The message, which follows the name of the file and the row.</param>
internal readonly record struct ReadWarning(string Kind, string Text);
