using Opac.Aggregation.Records;

namespace Opac.Access.Api;

/// <summary>One value of an element, with its role if it has one.</summary>
internal sealed record FieldValueJson(string Value, string? Role)
{
    public static FieldValueJson From(Field field) => new(field.Text, field.Role);
}
