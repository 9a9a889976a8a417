using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using NodaTime.TimeZones;
using Opac.Access.Auth;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Alerts;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Alerts;

/// <summary>Lists a user's alert profiles, with the settings of their digest and their feed.</summary>
[Authorize(Policy = Policies.Users)]
internal sealed class ProfilesModel(
    PageRequest request,
    AlertProfileService profiles,
    AlertStore alerts,
    DisplayNames names
) : FormPage(request)
{
    private const int MaxSummaryLength = 160;

    /// <summary>The time zones that a user can choose from.</summary>
    public static IReadOnlyList<string> TimeZoneIds { get; } = ListTimeZoneIds();

    public Subscription Subscription => field ??= alerts.Subscriptions.GetOrCreate(CurrentUser, T.LanguageTag);

    public string FeedUrl =>
        PageRequest.ToAbsoluteUrl(PageRequest.Url(AlertFeed.PathOf(Subscription), withLanguage: false));

    public List<AlertProfile> ListProfiles() => profiles.All;

    public List<LocalizableText> ListWarnings(AlertProfile profile) => profiles.GetWarnings(profile);

    public long CountMatches(AlertProfile profile) =>
        alerts.Inbox.Read(PageRequest.Search, PageRequest.Caller, offset: 0, count: 0, profile: profile.Id).Total;

    /// <summary>Puts a profile's queries into one line.</summary>
    public string Summarise(AlertProfile profile)
    {
        var queries = profile.DecodedDefinition.Fields.Select(DescribeField);
        return CleanText.Excerpt(string.Join(" · ", queries), MaxSummaryLength);
    }

    /// <summary>Returns why the user's last digest could not be sent, or null if nothing has failed.</summary>
    public string? FindMailFailure() => alerts.FindMailFailure(CurrentUser);

    public IActionResult OnPost() => OnPostSettings();

    public IActionResult OnPostSettings()
    {
        var changed = Subscription with
        {
            Format = ReadChoice("format", fallback: Subscription.Format),
            Frequency = ReadChoice("frequency", fallback: Subscription.Frequency),
            Zone = this["zone"],
            Language = PageRequest.Site.Languages.Find(this["language"])?.LanguageTag ?? Subscription.Language,
        };
        alerts.Subscriptions.Save(changed);
        return Reload(T["The settings are saved."]);
    }

    /// <summary>Replaces the secret in the feed's URL.</summary>
    public IActionResult OnPostFeed()
    {
        alerts.Subscriptions.ReplaceFeedSecret(Subscription);
        return Reload(T["The old address no longer works."]);
    }

    public IActionResult OnPostPause()
    {
        profiles.SetPaused(this["profile"], isPaused: true);
        return Reload(T["The profile is paused. You will not be told of what arrives meanwhile."]);
    }

    public IActionResult OnPostResume()
    {
        profiles.SetPaused(this["profile"], isPaused: false);
        return Reload(T["The profile is active again."]);
    }

    private static List<string> ListTimeZoneIds()
    {
        var ids = TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(location => location.ZoneId);
        return ["UTC", .. ids.Order(StringComparer.Ordinal)];
    }

    private string DescribeField(FieldQuery field)
    {
        if (field.Element == "")
        {
            return field.Query;
        }

        var label = T["{0}:", names.Of(Element.FromName(field.Element))];
        return $"{label} {field.Query}";
    }

    private TChoice ReadChoice<TChoice>(string fieldName, TChoice fallback)
        where TChoice : struct, Enum =>
        Enum.GetValues<TChoice>().FirstOrDefault(choice => $"{choice}" == this[fieldName], fallback);
}
