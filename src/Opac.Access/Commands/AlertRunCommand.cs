using System.CommandLine;
using Opac.Access.Alerts;

namespace Opac.Access.Commands;

/// <summary><c>opac alerts run</c> does once what a server does for the alerts on its schedule.</summary>
internal sealed class AlertRunCommand : OpacCommand
{
    private readonly Option<bool> nowOption = new("--now")
    {
        Description = "Poll every live archive, and send what is waiting, whatever the frequency",
    };

    public AlertRunCommand()
        : base("run", "Match new records, and send the digests that are due")
    {
        Add(nowOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        using var installation = invocation.OpenInstallation();
        await installation.Sources.PrepareAsync(installation.Archives, cancellation);

        var isForced = arguments.GetValue(nowOption);
        var run = new AlertRun(installation.Store.Alerts, installation.Site, waiting: () =>
            terminal.LogInformation("Waiting for another run of the alerts to end.")
        );
        var polling = await run.PollAsync(isForced, cancellation);
        var sending = await run.MatchAndSendAsync(isForced, cancellation);

        var matchCount = polling.Matches + sending.Matches;
        terminal.Output.WriteLine(
            FormattableString.Invariant($"New matches: {matchCount:N0}. Digests sent: {sending.Sent:N0}.")
        );

        foreach (var userId in polling.DeferredUsers.Union(sending.DeferredUsers))
        {
            var user = installation.Store.Users.Find(userId);
            terminal.LogWarning("The profiles of {User} take long. The next run goes on with them.", user?.Name);
        }

        var failures = polling.Failures.Concat(sending.Failures).ToList();
        foreach (var failure in failures)
        {
            terminal.LogWarning("The next run tries again. {Cause}", failure);
        }

        return failures.Count == 0 ? ExitStatus.Done : ExitStatus.DoneInPart;
    }
}
