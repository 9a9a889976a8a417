namespace Opac.Targets.Marc;

/// <summary>One field of a MARC record. A control field has no subfields.</summary>
/// <param name="Text">A control field's content, or a data field's two indicators.</param>
internal sealed record MarcField(string Tag, string Text, List<MarcSubfield> Subfields);
