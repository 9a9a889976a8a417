namespace Opac.Access.Export;

// Names one record of one archive.
internal sealed record ReferenceJson(string Target, string Identifier);
