using System.Text;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>What an archive evaluates itself; the planner makes up the rest. Every archive can at least AND words over whole records.</summary>
internal sealed record Capabilities
{
    /// <summary>It is an Opac, and evaluates and sorts everything as we do.</summary>
    public bool IsOpac { get; init; }

    public Support Words { get; init; } = Support.Exact;

    public Support Phrases { get; init; }

    public bool Prefixes { get; init; }

    /// <summary>OR, and with it parentheses.</summary>
    public bool Or { get; init; }

    public bool Not { get; init; }

    /// <summary>Listing every record. Loose means that it is worth a try.</summary>
    public Support Everything { get; init; }

    /// <summary>The elements that it searches on their own. One for a date takes a range of years.</summary>
    public IReadOnlyDictionary<Element, Support> Indexes { get; init; } = new Dictionary<Element, Support>();

    /// <summary>Whether a search of whole records is known to look at that element.</summary>
    public Func<Element, bool> SearchesWith { get; init; } = _ => true;

    /// <summary>Whether its records hold all that it searches; null to judge by what it sends.</summary>
    public bool? ReturnsAll { get; init; }

    /// <summary>The elements that its records have; null when the format has room for all.</summary>
    public IReadOnlyCollection<Element>? Returns { get; init; }

    /// <summary>Whether a query can hold that text.</summary>
    public Func<string, bool> CanSend { get; init; } = _ => true;

    /// <summary>Whether a page can start at any hit.</summary>
    public bool Seeks { get; init; }

    /// <summary>Whether its own order is by relevance, and is kept when it is searched alone.</summary>
    public bool Ranks { get; init; }

    public static Func<string, bool> Within(Encoding encoding) => text => encoding.GetString(encoding.GetBytes(text)) == text;
}
