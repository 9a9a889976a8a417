using System.CommandLine;
using Opac.Access.Alerts;

namespace Opac.Access.Commands;

internal sealed class AlertRunCommand : OpacCommand
{
    private readonly Option<bool> now = new("--now") { Description = "Poll every live archive, and send what is waiting, whatever the frequency" };

    public AlertRunCommand()
        : base("run", "Match new records, and send the digests that are due") => Add(now);

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        await installation.Sources.PrepareAsync(installation.Archives, run.Cancellation);
        var alerts = new AlertRun(installation.Store.Alerts, installation.Site, () => run.Terminal.LogInformation("Waiting for another run of the alerts to end."));
        AlertReport[] reports = [await alerts.PollAsync(run.Arguments.GetValue(now), run.Cancellation), await alerts.MatchAndSendAsync(run.Arguments.GetValue(now), run.Cancellation)];
        run.Terminal.Output.WriteLine(FormattableString.Invariant($"New matches: {reports.Sum(report => report.Matches):N0}. Digests sent: {reports[1].Sent:N0}."));
        var troubles = reports.SelectMany(report => report.Failures).ToList();
        troubles.ForEach(trouble => run.Terminal.LogWarning("The next run tries again. {Cause}", trouble));
        return troubles.Count == 0 ? ExitStatus.Done : ExitStatus.DoneInPart;
    }
}
