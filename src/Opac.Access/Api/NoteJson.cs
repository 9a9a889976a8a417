namespace Opac.Access.Api;

// A note on a concept, such as its definition.
internal sealed record NoteJson(string Language, string Text);
