namespace Opac.Access.Api;

internal sealed record NoteJson(string Language, string Text);
