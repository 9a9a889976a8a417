using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>Names one record, so that it can be fetched again for as long as its archive has it.</summary>
/// <param name="Target">The id of the record's archive.</param>
/// <param name="Title">
/// The first words of the record's title, by which to search a live archive that cannot be asked for an identifier.
/// </param>
internal sealed record RecordAddress(string Target, string Identifier, string? Title = null)
{
    private const int MaxTitleWords = 8;

    public static RecordAddress FromRecord(FoundRecord found)
    {
        string? titleWords = null;
        if (found.Target.IsLive && found.Record.Title is { } title)
        {
            titleWords = string.Join(' ', WordRules.SplitIntoRuns(title).Take(MaxTitleWords));
        }

        return new RecordAddress(found.Target.Id, found.Record.Identifier, titleWords);
    }
}
