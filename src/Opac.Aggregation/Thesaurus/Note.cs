namespace Opac.Aggregation.Thesaurus;

/// <summary>A definition, scope note or other note on a concept.</summary>
/// <param name="Tag">A language tag, which is empty if the note's language is not stated.</param>
internal sealed record Note(string Tag, string Text);
