using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Alerts;

namespace Opac.Access.Pages.Alerts;

/// <summary>A user's profiles, and how they are told.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ProfilesModel(PageRequest visit, AlertProfileService desk, AlertStore alerts) : FormPage(visit)
{
    public static IReadOnlyList<string> Zones { get; } =
        ["UTC", .. NodaTime.TimeZones.TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(place => place.ZoneId).Order(StringComparer.Ordinal)];

    public AlertProfileService Desk => desk;

    public Subscription Subscription => field ??= alerts.Subscriptions.GetOrCreate(Me, T.LanguageTag);

    public string FeedAddress => PageRequest.Absolute(PageRequest.Url($"{AlertFeed.Path}?token={Subscription.FeedSecret}", withLanguage: false));

    protected override IActionResult? Act(string button)
    {
        if (button is "pause" or "resume")
        {
            desk.SetPaused(this["profile"], button == "pause");
            return Done(button == "pause" ? T["The profile is paused. You will not be told of what arrives meanwhile."] : T["The profile is active again."]);
        }

        alerts.Subscriptions.Save(button == "feed" ? Subscription with { FeedSecret = Subscription.NewSecret() } : Subscription with
        {
            Format = Chosen("format", Subscription.Format),
            Frequency = Chosen("frequency", Subscription.Frequency),
            Zone = this["zone"],
            Language = PageRequest.Site.Languages.Find(this["language"])?.LanguageTag ?? Subscription.Language,
        });
        return Done(button == "feed" ? T["The old address no longer works."] : T["The settings are saved."]);
    }

    private TChoice Chosen<TChoice>(string name, TChoice earlier)
        where TChoice : struct, Enum => Enum.GetValues<TChoice>().FirstOrDefault(choice => $"{choice}" == this[name], earlier);
}
