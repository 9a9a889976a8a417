using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>
/// Has the database put the likeliest hits first, so that they are in the first block that Opac ranks. Rows with more
/// of the query's terms lead, then those with more of them in the title, and then those with shorter titles. A title
/// that equals the query is the shortest that has all its terms.
/// </summary>
internal sealed class RelevanceOrder(TableShape shape, string language, SqlParameters parameters)
{
    private const int MaxTerms = 12;

    // A term in the title costs the title's length. Each of these penalties outweighs the sum of all smaller ones.
    private const string NotInTitlePenalty = "10000";
    private const string MissingPenalty = "200000";

    // The order has patterns of its own, because words that share one in a condition have to be told apart here.
    private readonly QueryConditions conditions = new(shape, language, parameters, RunningTimeValues.None);

    /// <summary>Gives the terms of ORDER BY, of which there are none if all hits are alike.</summary>
    public List<string> GetSortTerms(Query query)
    {
        var terms = ListTerms(query, isOptional: false).Take(MaxTerms);
        var penalties = terms.Select(WritePenalty).OfType<string>().ToList();
        return penalties.Count == 0 ? [] : [string.Join(" + ", penalties)];
    }

    private static IEnumerable<Term> ListTerms(Query query, bool isOptional) =>
        query switch
        {
            Query.And and => and.Parts.SelectMany(part => ListTerms(part, isOptional)),
            Query.Or { AreSynonyms: false } or => or.Parts.SelectMany(part => ListTerms(part, isOptional: true)),
            Query.AndNot andNot => ListTerms(andNot.Wanted, isOptional),
            Query.Or or Query.Phrase => [new Term(query, isOptional)],
            _ => [],
        };

    /// <returns>Null if the term does not tell hits apart.</returns>
    private string? WritePenalty(Term term)
    {
        var isInTitle = IsSure(QueryAlgebra.ReplaceLeaves(term.Query, RestrictToTitle));
        var isInRow = term.IsOptional ? IsSure(term.Query) : Condition.True;
        if (isInTitle == Condition.False && isInRow is Condition.True or Condition.False)
        {
            return null;
        }

        var inTitle = $"WHEN {isInTitle} THEN {MeasureTitle()}";
        return $"CASE {inTitle} WHEN {isInRow} THEN {NotInTitlePenalty} ELSE {MissingPenalty} END";
    }

    private string IsSure(Query query) => conditions.Translate(query, FormsLookup.Text).Sure;

    private static Query RestrictToTitle(Query leaf) =>
        leaf switch
        {
            Query.Phrase { Element: null } phrase => new Query.Phrase(Element.Title, phrase.Words),
            Query.Phrase phrase when Element.Title.Covers(phrase.Element) => phrase,
            _ => QueryAlgebra.Nothing,
        };

    private string MeasureTitle()
    {
        var sources = shape.Settings.Mapping.Where(rule => rule.To == Element.Title).SelectMany(rule => rule.From);
        var column = sources.Select(shape.FindColumn).FirstOrDefault(column => column is { Child: null });
        return column is null ? "0" : shape.Dialect.Length(column.Text);
    }

    /// <summary>A word or phrase of the query, with its synonyms.</summary>
    /// <param name="IsOptional">Whether a hit may lack it.</param>
    private sealed record Term(Query Query, bool IsOptional);
}
