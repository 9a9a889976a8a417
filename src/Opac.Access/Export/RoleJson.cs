namespace Opac.Access.Export;

// What a person who is named in one of a record's values did, such as presenting.
internal sealed record RoleJson(string Element, string Value, string Role);
