using Opac.Access.Export;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary>Writes how a query was read and why its hits rank as they do, for the commands that search.</summary>
internal static class MatchText
{
    public static void WriteNotices(IEnumerable<NoticeJson> notices, Terminal terminal)
    {
        foreach (var notice in notices)
        {
            var offer = notice.Offer is null ? "" : $" Try: {notice.Offer}";
            terminal.Error.WriteLine(CleanText.Of($"notice: {notice.Message}{offer}"));
        }
    }

    /// <summary>Writes each hit's stage and score, and below it what the score is made of.</summary>
    public static void WriteRanks(SearchResult result, TextWriter output)
    {
        foreach (var (index, found) in result.Records.Index())
        {
            if (RankJson.From(found) is not { } rank)
            {
                continue;
            }

            var position = result.Offset + index + 1L;
            var title = CleanText.Excerpt(found.Record.Title ?? found.Record.Identifier);
            output.WriteLine($"\nWhy {position}, {title}, stands there:");
            output.WriteLine(FormattableString.Invariant($"{rank.Score, 9:0.000}  in the stage {rank.Stage}"));
            foreach (var part in rank.Parts)
            {
                output.WriteLine(FormattableString.Invariant($"{part.Score, 9:+0.000}  {CleanText.Of(part.Reason)}"));
            }
        }
    }
}
