namespace Opac.Targets.Marc;

/// <summary>One subfield of a MARC data field, such as <c>$a</c> with a title.</summary>
internal readonly record struct MarcSubfield(char Code, string Text);
