using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Text;

namespace Opac.Access.Alerts;

/// <summary>How a new record reads, in a mail, the feed and the inbox alike.</summary>
internal sealed record NoticeLines(string Title, string Facts, string Description, string Profiles, string Path)
{
    public static NoticeLines Of(FoundRecord found, IReadOnlyList<string> profiles, Localizer T)
    {
        var record = found.Record;
        string?[] facts =
        [
            LocalDates.Of(record, T), record.In(Element.Series).FirstOrDefault().Text, string.Join("; ", record.In(Element.Creator).Take(5).Select(field => field.Text)),
            found.Target.Name.In(T.Code),
        ];
        return new NoticeLines(
            CleanText.Excerpt(record.Title ?? T["(no title)"], 300), string.Join(" · ", facts.Where(fact => !string.IsNullOrEmpty(fact)).Select(fact => CleanText.Excerpt(fact!, 200))),
            CleanText.Excerpt(record.In(Element.Description).FirstOrDefault().Text ?? "", 400), profiles.Count == 0 ? "" : T["Matches: {0}", string.Join(", ", profiles)],
            "/record?" + RecordPick.Of(RecordAddress.Of(found)));
    }
}
