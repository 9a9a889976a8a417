using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Text;

namespace Opac.Access.Alerts;

/// <summary>The lines that describe a new record, in a mail, the feed and the inbox alike.</summary>
/// <param name="Facts">The record's date, series, creators and archive.</param>
/// <param name="Profiles">A sentence that names the profiles that matched, or an empty text if there are none.</param>
/// <param name="Path">The path of the record's page.</param>
internal sealed record NoticeLines(string Title, string Facts, string Description, string Profiles, string Path)
{
    private const int MaxTitleLength = 300;
    private const int MaxFactLength = 200;
    private const int MaxDescriptionLength = 400;
    private const int MaxCreators = 5;

    public static NoticeLines Of(FoundRecord found, IReadOnlyList<string> profiles, Localizer localizer)
    {
        var title = found.Record.Title ?? localizer["(no title)"];
        var description = found.Record.FieldsIn(Element.Description).FirstOrDefault().Text ?? "";
        return new NoticeLines(
            CleanText.Excerpt(title, MaxTitleLength),
            JoinFacts(found, localizer),
            CleanText.Excerpt(description, MaxDescriptionLength),
            profiles.Count == 0 ? "" : localizer["Matches: {0}", string.Join(", ", profiles)],
            "/record?" + RecordPick.Format(RecordAddress.FromRecord(found))
        );
    }

    private static string JoinFacts(FoundRecord found, Localizer localizer)
    {
        var record = found.Record;
        var creators = record.FieldsIn(Element.Creator).Take(MaxCreators).Select(field => field.Text);
        string?[] facts =
        [
            LocalDates.Format(record, localizer),
            record.FieldsIn(Element.Series).FirstOrDefault().Text,
            string.Join("; ", creators),
            found.Target.Name.In(localizer.LanguageCode),
        ];
        var givenFacts = facts.Where(fact => !string.IsNullOrEmpty(fact));
        return string.Join(" · ", givenFacts.Select(fact => CleanText.Excerpt(fact!, MaxFactLength)));
    }
}
