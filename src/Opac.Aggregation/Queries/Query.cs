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
    /// <param name="parts">What was typed, and then what has been added to it.</param>
    /// <param name="addedWeight">See <see cref="Or.AddedWeight"/>.</param>
    public static Query Synonyms(IReadOnlyList<Query> parts, float addedWeight = 1) =>
        parts.Count == 1 ? parts[0] : new Or(parts) { AreSynonyms = true, AddedWeight = addedWeight };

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

    /// <summary>Returns the leaves that speak for a hit and were typed, without the synonyms that were added.</summary>
    public IEnumerable<Query> TypedLeaves() =>
        this switch
        {
            Or { Concept: { } concept } => [concept],
            Or { AreSynonyms: true } synonyms => synonyms.Parts[0].TypedLeaves(),
            Or or => or.Parts.SelectMany(part => part.TypedLeaves()),
            And and => and.Parts.SelectMany(part => part.TypedLeaves()),
            AndNot andNot => andNot.Wanted.TypedLeaves(),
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
        /// Whether the parts say one thing, so that a record ranks by its best part alone. The first is then what was
        /// typed, unless they stand for a <see cref="Concept"/>.
        /// </summary>
        public bool AreSynonyms { get; init; }

        /// <summary>How much each synonym after the first counts in ranking, from 0 to 1.</summary>
        public float AddedWeight { get; init; } = 1;

        /// <summary>Whether the synonyms after the first are other ways to write it, such as "MS 1934".</summary>
        public bool AreSpellings { get; init; }

        /// <summary>The <c>about(…)</c> whose labels the synonyms are, or null.</summary>
        public About? Concept { get; init; }

        /// <summary>Makes the same kind of OR from other parts.</summary>
        public Or With(IEnumerable<Query> otherParts) =>
            new([.. otherParts])
            {
                AreSynonyms = AreSynonyms,
                AreSpellings = AreSpellings,
                AddedWeight = AddedWeight,
                Concept = Concept,
            };
    }

    /// <summary>Matches the records that match one query but not another.</summary>
    public sealed class AndNot(Query wanted, Query unwanted) : Query
    {
        public Query Wanted { get; } = wanted;

        public Query Unwanted { get; } = unwanted;
    }
}
