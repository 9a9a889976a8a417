namespace Opac.Access.Export;

internal sealed record ReferenceJson(string Target, string Identifier);
