namespace Opac.Targets.Marc;

/// <param name="Text">A control field's content, or a data field's two indicators.</param>
internal sealed record MarcField(string Tag, string Text, List<(char Code, string Text)> Subfields);
