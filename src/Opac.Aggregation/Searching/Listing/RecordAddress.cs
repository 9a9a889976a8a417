using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Listing;

/// <summary>Names one record for as long as its archive has it.</summary>
/// <param name="Title">Words of its title, for a live archive that cannot be asked for an identifier.</param>
internal sealed record RecordAddress(string Target, string Identifier, string? Title = null)
{
    private const int TitleWords = 8;

    public static RecordAddress Of(FoundRecord found) => new(
        found.Target.Id, found.Record.Identifier, found.Target.IsLive && found.Record.Title is { } title ? string.Join(' ', WordRules.Split(title).Take(TitleWords)) : null);
}
