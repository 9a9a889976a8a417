using System.ComponentModel;
using Opac.Access.Export;

namespace Opac.Access.Api;

/// <summary>A record as it is sent to be saved. The answer to fetching a record can be sent back as it is.</summary>
internal sealed record RecordDraftJson
{
    [Description("If present, the same as in the address.")]
    public string? Target { get; init; }

    [Description("If the address has one too, the same as there.")]
    public string? Identifier { get; init; }

    [Description("The version that was read. The header If-Match takes its place.")]
    public string? Version { get; init; }

    [Description("The values of each element. Null or an empty list empties one.")]
    public Dictionary<string, string?[]?>? Fields { get; init; }

    [Description("What the people in fields did. In a PATCH without it, the values that stay keep their roles.")]
    public IReadOnlyList<RoleJson?>? Roles { get; init; }

    [Description("Ignored.")]
    public IReadOnlyList<ReferenceJson>? AlsoIn { get; init; }
}
