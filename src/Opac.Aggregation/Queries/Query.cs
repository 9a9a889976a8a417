namespace Opac.Aggregation.Queries;

/// <summary>
/// A node of the query tree. Immutable; <see cref="Matcher"/> defines what it means. This file has the operators, and
/// the other Query.*.cs files have the leaves.
/// </summary>
internal abstract partial class Query
{
    private string? printedText;

    // Only the nested types can derive from Query, so a switch over them is complete.
    private Query() { }

    /// <summary>Joins queries with AND. Nested ANDs are flattened, and a single part is returned as it is.</summary>
    public static Query AllOf(IEnumerable<Query> parts)
    {
        var flatParts = parts.SelectMany(part => part is And nested ? nested.Parts : [part]).ToArray();
        return flatParts.Length == 1 ? flatParts[0] : new And(flatParts);
    }

    /// <summary>
    /// Joins queries with OR. Nested ORs are flattened unless they are synonyms, and a single part is returned as it
    /// is.
    /// </summary>
    public static Query AnyOf(IEnumerable<Query> parts)
    {
        var flatParts = parts.SelectMany(part => part is Or { AreSynonyms: false } or ? or.Parts : [part]).ToArray();
        return flatParts.Length == 1 ? flatParts[0] : new Or(flatParts);
    }

    /// <summary>Joins several ways to say one thing with OR; see <see cref="Or.AreSynonyms"/>.</summary>
    public static Query Synonyms(IReadOnlyList<Query> parts) =>
        parts.Count == 1 ? parts[0] : new Or(parts) { AreSynonyms = true };

    /// <summary>Returns the parts of an OR at any depth. Any other query is its own only alternative.</summary>
    public IEnumerable<Query> Alternatives() =>
        this is Or or ? or.Parts.SelectMany(part => part.Alternatives()) : [this];

    /// <summary>Returns the leaves that speak for a hit, which are all but those after NOT.</summary>
    public IEnumerable<Query> WantedLeaves() =>
        this switch
        {
            And and => and.Parts.SelectMany(part => part.WantedLeaves()),
            Or or => or.Parts.SelectMany(part => part.WantedLeaves()),
            AndNot andNot => andNot.Wanted.WantedLeaves(),
            Like like => like.Widened.WantedLeaves(),
            _ => [this],
        };

    /// <summary>Writes the query in the query language, with every grouping spelled out.</summary>
    public sealed override string ToString() => printedText ??= QueryPrinter.Print(this);

    /// <summary>Matches every record.</summary>
    public sealed class Everything : Query;

    /// <summary>Matches the records that match all of its parts.</summary>
    public sealed class And(IReadOnlyList<Query> parts) : Query
    {
        public IReadOnlyList<Query> Parts { get; } = parts;
    }

    /// <summary>Matches the records that match any of its parts. Without parts, it matches none.</summary>
    public sealed class Or(IReadOnlyList<Query> parts) : Query
    {
        public IReadOnlyList<Query> Parts { get; } = parts;

        /// <summary>
        /// Whether a record ranks by its best part alone, so that a translation counts as much as the typed word.
        /// </summary>
        public bool AreSynonyms { get; init; }
    }

    /// <summary>Matches the records that match one query but not another.</summary>
    public sealed class AndNot(Query wanted, Query unwanted) : Query
    {
        public Query Wanted { get; } = wanted;

        public Query Unwanted { get; } = unwanted;
    }
}
