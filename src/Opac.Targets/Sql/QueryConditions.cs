using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>Turns a query into conditions on a target's tables. One instance serves one search.</summary>
internal sealed class QueryConditions(TableShape shape, string language, SqlParameters parameters)
{
    // PostgreSQL keeps 32 compiled patterns, and compiles any further one again for each row.
    private const int MaxWords = 12;

    // SQL Server takes no more than 2,098 parameters.
    private const int MaxParameters = 1200;

    private readonly RuleConditions ruleConditions = new(shape, language, parameters);
    private readonly FullTextConditions fullText = new(shape, language, parameters);
    private readonly HashSet<SearchWord> wordsSeen = [];

    /// <param name="query">A query in which whatever the mapping's fixed values decide is settled already.</param>
    public Condition Translate(Query query) =>
        query switch
        {
            Query.And and => Condition.All([.. and.Parts.Select(Translate)]),
            Query.Or or => Condition.Any([.. or.Parts.Select(Translate)]),
            Query.AndNot not => Condition.All([Translate(not.Wanted), Translate(not.Unwanted).Negated()]),
            Query.Like => Condition.Unknown,
            Query.Leaf leaf => TranslateLeaf(leaf),
            _ => Condition.Always,
        };

    private Condition TranslateLeaf(Query.Leaf leaf)
    {
        var textual = leaf is Query.Whole whole ? whole.Widened : leaf as Query.Textual;

        // The letters of an unspaced run share a pattern, and so count as one word.
        wordsSeen.UnionWith(WordRuns.Join(textual?.Words ?? []));
        var hasTooManyWords = textual is not null && wordsSeen.Count > MaxWords;
        if (hasTooManyWords || parameters.Count > MaxParameters)
        {
            return Condition.Unknown;
        }

        var rules = shape.Settings.Mapping.Where(rule => IsSearchedBy(leaf, rule)).ToList();
        if (textual is null || !rules.Exists(fullText.Covers))
        {
            return Condition.Any(TranslateEach(leaf, rules));
        }

        // The full-text index only narrows down the rows, which still have to meet the rules' own conditions.
        var inIndexedColumns = Condition.Any(TranslateEach(leaf, rules.Where(fullText.Covers)));
        var inIndex = Condition.Exactly(fullText.HasAll(textual.Words));
        var inOtherColumns = TranslateEach(leaf, rules.Where(rule => !fullText.Covers(rule)));
        return Condition.Any([Condition.All([inIndex, inIndexedColumns]), .. inOtherColumns]);
    }

    private static bool IsSearchedBy(Query.Leaf leaf, FieldRule rule) =>
        rule.From.Length > 0 && (leaf.Element is null || leaf.Element.Covers(rule.To));

    private List<Condition> TranslateEach(Query.Leaf leaf, IEnumerable<FieldRule> rules) =>
        [.. rules.Select(rule => ruleConditions.Translate(leaf, rule))];
}
