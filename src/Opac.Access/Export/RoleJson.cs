namespace Opac.Access.Export;

internal sealed record RoleJson(string Element, string Value, string Role);
