using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>What one archive is asked.</summary>
internal sealed record Expansion(Query Query, IReadOnlyList<ExpansionTerm> Additions, bool IsCut = false)
{
    public const string CutShort = "The thesaurus has more terms for this query than it can be asked, so the most distant ones were left out.";

    /// <summary>The typed terms that are concepts, but have no label in this archive's language.</summary>
    public IReadOnlyList<string> Untranslated { get; init; } = [];

    /// <param name="condition">A collection's; null for none.</param>
    public Expansion Within(Expansion? condition) => condition is null ? this
        : this with { Query = Query is Query.Everything ? condition.Query : Query.AllOf([Query, condition.Query]), IsCut = IsCut || condition.IsCut };
}
