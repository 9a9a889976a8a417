using System.CommandLine;
using Opac.Access.Export;
using Opac.Access.Runtime;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Commands;

/// <summary><c>opac alerts add</c> saves a search as an alert profile of a user.</summary>
internal sealed class AlertAddCommand : OpacCommand
{
    private readonly Argument<string> userArgument = new("USER") { Description = "Who is to be told" };
    private readonly SearchOptions searchOptions = new();

    private readonly Option<string?> frequencyOption = new("--frequency")
    {
        Description = "How often the user gets a digest of all their profiles",
    };

    private readonly Option<string?> nameOption = new("--name")
    {
        Description = "The profile's name; its query when absent",
    };

    public AlertAddCommand()
        : base("add", "Save a search, of whose new hits a user is told")
    {
        Add(userArgument);
        searchOptions.AddTo(this, offersSort: false);
        Add(frequencyOption.AcceptOnlyFromAmong("day", "week", "month"));
        Add(nameOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var arguments = invocation.Arguments;
        var terminal = invocation.Terminal;
        using var installation = invocation.OpenInstallation();
        var owner = installation.Store.Users.Get(arguments.GetRequiredValue(userArgument));
        var alerts = installation.Store.Alerts;
        var definition = await PrepareDefinitionAsync(invocation, installation);

        // The process ends with the command, so the first poll of live archives cannot be left to the background.
        var profiles = new AlertProfileService(alerts, installation.Site, new SignedInCaller(owner))
        {
            PollWait = Timeout.InfiniteTimeSpan,
        };
        var name = arguments.GetValue(nameOption);
        var saved = await profiles.SaveAsync(id: null, name, definition, isPaused: false);
        var (profile, warnings) = saved;
        if (arguments.GetValue(frequencyOption) is { } frequencyName)
        {
            SetFrequency(alerts, owner, Enum.Parse<Frequency>(frequencyName, ignoreCase: true));
        }

        terminal.Output.WriteLine($"Saved the profile {profile.Id}, '{profile.Name}', for {owner.Name}.");
        MatchText.WriteNotices(NoticeJson.ListOrNull(saved.Notices) ?? [], terminal);
        foreach (var warning in warnings.Concat(profiles.GetWarnings(profile)))
        {
            terminal.LogWarning("{Remark}", warning);
        }

        WarnIfNoMailIsSent(installation, owner, terminal);
        return ExitStatus.Done;
    }

    private static void SetFrequency(AlertStore alerts, User owner, Frequency frequency)
    {
        var subscription = alerts.Subscriptions.GetOrCreate(owner);
        alerts.Subscriptions.Save(subscription with { Frequency = frequency });
    }

    private static void WarnIfNoMailIsSent(Installation installation, User owner, Terminal terminal)
    {
        if (installation.Site.Settings.Mail is not null && owner.ConfirmedEmail is not null)
        {
            return;
        }

        var cause = owner.ConfirmedEmail is null ? "the user has no confirmed address" : "no <mail> is configured";
        terminal.LogWarning("New records will only be in the inbox and the feed: {Cause}.", cause);
    }

    private async Task<ProfileDefinition> PrepareDefinitionAsync(Invocation invocation, Installation installation)
    {
        var request = await searchOptions.PrepareRequestAsync(invocation, installation);
        var queryInAnyField = new FieldQuery("", searchOptions.GetQueryText(invocation));
        return new ProfileDefinition([queryInAnyField])
        {
            Match = request.Match,
            Targets = request.Targets,
            Collection = request.Collection,
            Expansion = request.Expansion,
        };
    }
}
