using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Export;

/// <summary>
/// Says in plain words why an archive has not answered in full. The outcome's own message has the technical cause, in
/// English.
/// </summary>
internal static class OutcomeTexts
{
    public static LocalizableText Describe(TargetOutcome outcome) =>
        outcome switch
        {
            { Status: TargetStatus.Pending } => LocalizableText.Of("Still searching…"),
            { Status: TargetStatus.Partial, IsTotalExact: true } => LocalizableText.Of(
                "The count is right, but not every hit could be listed or sorted."
            ),
            { Status: TargetStatus.Partial } => LocalizableText.Of("It answered only in part, so hits may be missing."),
            { Status: TargetStatus.Skipped } => LocalizableText.Of(
                "Not searched: it cannot answer this kind of query."
            ),
            { FailureKind: FailureKind.TimeOut } => LocalizableText.Of(
                "It did not answer within {0:0.###} s.",
                outcome.Target.Timeout.TotalSeconds
            ),
            { FailureKind: FailureKind.Rejected } => LocalizableText.Of("It refused this query."),
            _ => LocalizableText.Of("It is not available at the moment."),
        };
}
