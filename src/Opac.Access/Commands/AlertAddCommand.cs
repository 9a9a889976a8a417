using System.CommandLine;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Commands;

internal sealed class AlertAddCommand : OpacCommand
{
    private readonly Argument<string> user = new("USER") { Description = "Who is to be told" };
    private readonly Option<string?> name = new("--name") { Description = "The profile's name; its query when absent" };
    private readonly Option<string?> frequency =
        new Option<string?>("--frequency") { Description = "How often the user gets a digest of all their profiles" }.AcceptOnlyFromAmong("day", "week", "month");
    private readonly SearchOptions search;

    public AlertAddCommand()
        : base("add", "Save a search, of whose new hits a user is told")
    {
        Add(user);
        search = new SearchOptions(this, sorts: false);
        Add(frequency);
        Add(name);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var (owner, alerts) = (installation.Store.Users.Get(run.Arguments.GetRequiredValue(user)), installation.Store.Alerts);
        var request = await search.PrepareAsync(run, installation);
        var definition = new ProfileDefinition([new FieldQuery("", search.TextIn(run))]) { Targets = request.Targets, Collection = request.Collection, Expansion = request.Expansion };
        var desk = new AlertProfileService(alerts, installation.Site, new SignedInCaller(owner)) { PollWait = Timeout.InfiniteTimeSpan };
        var (profile, remarks) = await desk.SaveAsync(null, run.Arguments.GetValue(name), definition, isPaused: false);
        if (run.Arguments.GetValue(frequency) is { } chosen)
        {
            alerts.Subscriptions.Save(alerts.Subscriptions.GetOrCreate(owner) with { Frequency = Enum.Parse<Frequency>(chosen, ignoreCase: true) });
        }

        run.Terminal.Output.WriteLine($"Saved the profile {profile.Id}, '{profile.Name}', for {owner.Name}.");
        remarks.Concat(desk.GetWarnings(profile)).ToList().ForEach(remark => run.Terminal.LogWarning("{Remark}", remark));
        if (installation.Site.Settings.Mail is null || owner.ConfirmedEmail is null)
        {
            run.Terminal.LogWarning(
                "New records will only be in the inbox and the feed: {Cause}.", owner.ConfirmedEmail is null ? "the user has no confirmed address" : "no <mail> is configured");
        }

        return ExitStatus.Done;
    }
}
