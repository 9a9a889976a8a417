using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Opac.Access.Api;

/// <summary>What the routes for one record are given: the parameters that name it, and the means to edit it.</summary>
internal sealed record RecordAddress(
    [FromQuery(Name = "target")] string? Target,
    [FromQuery(Name = "identifier")] [property: Description("May also be given as id.")] string? Identifier,
    HttpRequest Request,
    [FromServices] ProgramEditors Editors
)
{
    /// <summary>Returns the identifier, which may be called id as in the address of a record's page.</summary>
    public string? FindIdentifier() => Identifier ?? Request.Query["id"];

    /// <inheritdoc cref="ProgramEditors.Get"/>
    public ProgramEditor GetEditor() => Editors.Get(Target);
}
