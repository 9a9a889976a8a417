using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Export;

// How the search of one archive went.
internal sealed record OutcomeJson(
    string Id,
    [property: Description("ok, partial, failed or skipped.")] string Status,
    [property: Description("Null when the archive failed or was skipped.")] long? Total,
    bool Exact,
    [property: Description("Why the status is not ok.")] string? Message,
    [property:
        Description("What the archive was sent; only with explain, for administrators."),
        JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)
    ]
        IReadOnlyList<string>? Explanation = null
)
{
    public static OutcomeJson From(TargetOutcome outcome) =>
        new(
            outcome.Target.Id,
            outcome.StatusName,
            outcome.Total,
            outcome.IsTotalExact,
            outcome.Message,
            outcome.Explanation
        );
}
