using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary>Writes how each archive fared in a search, for the commands that search.</summary>
internal static class OutcomeText
{
    /// <summary>Warns of each archive that did not answer in full, whatever the format of the results.</summary>
    /// <returns><see cref="ExitStatus.DoneInPart"/> if there is such an archive.</returns>
    public static ExitStatus ReportIncomplete(IReadOnlyList<TargetOutcome> outcomes, Terminal terminal)
    {
        var incomplete = outcomes.Where(outcome => outcome.Status != TargetStatus.Ok).ToList();
        foreach (var outcome in incomplete)
        {
            terminal.LogWarning("{Id}: {Status}. {Message}", outcome.Target.Id, outcome.StatusName, outcome.Message);
        }

        return incomplete.Count == 0 ? ExitStatus.Done : ExitStatus.DoneInPart;
    }

    /// <summary>Writes what each archive was sent, and what Opac did with its answer.</summary>
    public static void WriteExplanations(IReadOnlyList<TargetOutcome> outcomes, TextWriter output)
    {
        foreach (var outcome in outcomes)
        {
            var steps = (outcome.Explanation ?? []).DefaultIfEmpty("Nothing was sent.");
            output.WriteLine($"\nHow {outcome.Target.Id} was searched:");
            output.WriteLine(string.Join('\n', steps.Select(step => "  " + CleanText.Of(step))));
        }
    }
}
