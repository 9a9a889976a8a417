using System.Text;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// What a live archive can evaluate itself. The planner leaves the rest to Opac. Every archive can at least search
/// whole records for words that are joined by AND.
/// </summary>
internal sealed record Capabilities
{
    /// <summary>Whether the archive is another Opac, which evaluates and sorts every query as this one does.</summary>
    public bool IsOpac { get; init; }

    /// <summary>How well the archive searches for single words.</summary>
    public Support WordSupport { get; init; } = Support.Exact;

    /// <summary>How well the archive searches for phrases.</summary>
    public Support PhraseSupport { get; init; }

    /// <summary>Whether the archive can search for the beginning of a word.</summary>
    public bool HasPrefixes { get; init; }

    /// <summary>Whether the archive has OR, and with it parentheses.</summary>
    public bool HasOr { get; init; }

    /// <summary>Whether the archive has NOT.</summary>
    public bool HasNot { get; init; }

    /// <summary>
    /// Whether the archive can list every record. <see cref="Support.Loose"/> means that it is worth a try.
    /// </summary>
    public Support ListAllSupport { get; init; }

    /// <summary>The elements that the archive can search on their own. A date's index takes a range of years.</summary>
    public IReadOnlyDictionary<Element, Support> Indexes { get; init; } = new Dictionary<Element, Support>();

    /// <summary>Tells whether the archive's search of whole records is known to look at an element.</summary>
    public Func<Element, bool> KeywordSearchCovers { get; init; } = _ => true;

    /// <summary>
    /// Whether the records that the archive sends hold all that it searches. If this is null, the post-filter judges
    /// that from the records.
    /// </summary>
    public bool? ReturnsWholeRecords { get; init; }

    /// <summary>The elements that the archive's records can have, or null if its format has room for all.</summary>
    public IReadOnlyCollection<Element>? ReturnedElements { get; init; }

    /// <summary>Tells whether a query to the archive can hold a text.</summary>
    public Func<string, bool> CanSend { get; init; } = _ => true;

    /// <summary>Whether a page can start at any hit, without the pages before it being read.</summary>
    public bool CanSeek { get; init; }

    /// <summary>Whether the archive orders its hits by relevance. That order is kept if it is searched alone.</summary>
    public bool RanksByRelevance { get; init; }

    /// <summary>Makes a test for <see cref="CanSend"/> that accepts the texts that an encoding can represent.</summary>
    public static Func<string, bool> EncodableIn(Encoding encoding) =>
        text => encoding.GetString(encoding.GetBytes(text)) == text;
}
