using System.ComponentModel;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Export;

namespace Opac.Access.Api;

/// <summary>Why a record was not saved, as an RFC 9457 problem.</summary>
internal sealed class RecordProblemJson : ProblemDetails
{
    [Description("The element that has an invalid value; absent for any other error.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Element { get; init; }

    [Description("With 409 and 412: " + RecordStates.Description)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? State { get; init; }

    [Description("With 409 and 412: the record as it is, with its version.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RecordJson? Record { get; init; }
}
