namespace Opac.Aggregation.Thesaurus;

internal sealed record Note(string Tag, string Text);
