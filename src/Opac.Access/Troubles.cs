using Opac.Aggregation.Searching;
using Opac.Aggregation.Translation;

namespace Opac.Access;

/// <summary>An archive's trouble in plain words. The outcome's own message has the technical cause, in English.</summary>
internal static class Troubles
{
    public static Wording Of(TargetOutcome outcome) => outcome switch
    {
        { Status: TargetStatus.Pending } => Wording.Of("Still searching…"),
        { Status: TargetStatus.Partial, IsExact: true } => Wording.Of("The count is right, but not every hit could be listed or sorted."),
        { Status: TargetStatus.Partial } => Wording.Of("It answered only in part, so hits may be missing."),
        { Status: TargetStatus.Skipped } => Wording.Of("Not searched: it cannot answer this kind of query."),
        { Trouble: TargetTrouble.TimeOut } => Wording.Of("It did not answer within {0:0.###} s.", outcome.Target.Timeout.TotalSeconds),
        { Trouble: TargetTrouble.Refusal } => Wording.Of("It refused this query."),
        _ => Wording.Of("It is not available at the moment."),
    };
}
