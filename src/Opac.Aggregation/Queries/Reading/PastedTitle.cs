using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Reading;

/// <summary>
/// The reading of a text such as <c>WAITING IS NOT EASY</c>, without operators. Only the archives can tell
/// whether it was meant so.
/// </summary>
/// <param name="Title">
/// Finds the records whose title holds the whole text. If there is one, this reading applies.
/// </param>
/// <param name="Words">The query for the text's words.</param>
internal sealed record PastedTitle(Query.Phrase Title, Query Words)
{
    public static Notice Notice { get; } =
        new(
            NoticeCodes.PlainWords,
            LocalizableText.Of("This is the title of a record, so its AND, OR and NOT were searched as plain words.")
        );
}
