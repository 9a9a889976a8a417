using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql;

/// <summary>Turns a query into conditions on a target's tables. One instance serves one search.</summary>
internal sealed class QueryConditions
{
    // SQL Server takes no more than 2,098 parameters.
    private const int MaxParameters = 1200;

    // So many further patterns may narrow the rows down for the words that are past the dialect's limit.
    private const int MaxEstimates = 3;

    private readonly TableShape shape;
    private readonly SqlParameters parameters;
    private readonly RuleConditions ruleConditions;
    private readonly FullTextConditions fullText;
    private readonly WordGroups wordGroups;
    private readonly HashSet<string> askedWords = [];
    private int estimateCount;

    public QueryConditions(TableShape shape, string language, SqlParameters parameters, RunningTimeValues runningTimes)
    {
        this.shape = shape;
        this.parameters = parameters;
        var speller = new WordSpeller(language);
        ruleConditions = new RuleConditions(shape, language, parameters, speller, runningTimes);
        fullText = new FullTextConditions(shape, language, parameters);
        wordGroups = new WordGroups(speller, shape.Dialect.Matching.Limits);
    }

    /// <summary>
    /// Whether a full-text index has been asked for the forms of a word. The conditions then leave out the rows that
    /// have it only in a compound or a closed spelling.
    /// </summary>
    public bool MissesSpellings { get; private set; }

    /// <param name="query">A query in which whatever the mapping's fixed values decide is settled already.</param>
    public Condition Translate(Query query, FormsLookup lookup) =>
        query switch
        {
            Query.And and => Condition.All([.. and.Parts.Select(part => Translate(part, lookup))]),
            Query.Or or => TranslateAlternatives([.. or.Alternatives()], lookup),
            Query.AndNot andNot => TranslateExclusion(andNot, lookup),
            Query.Like => Condition.Unknown,
            Query.Leaf leaf => TranslateLeaf(leaf, lookup),
            _ => Condition.Always,
        };

    private Condition TranslateLeaf(Query.Leaf leaf, FormsLookup lookup)
    {
        IReadOnlyList<Query.Leaf> onlyLeaf = [leaf];
        return TryReserve(ListWords(leaf)) ? TranslateLeaves(onlyLeaf, lookup) : Estimate([leaf], lookup);
    }

    // A row whose unwanted word the index missed would be a wrong hit.
    private Condition TranslateExclusion(Query.AndNot andNot, FormsLookup lookup) =>
        Condition.All([Translate(andNot.Wanted, lookup), Translate(andNot.Unwanted, FormsLookup.Text).Negated()]);

    private Condition TranslateAlternatives(List<Query> alternatives, FormsLookup lookup)
    {
        if (alternatives.Exists(alternative => alternative is Query.Everything))
        {
            return Condition.Always;
        }

        var conditions = new List<Condition>();
        var pastLimit = new List<Query>();
        foreach (var group in wordGroups.Gather(alternatives.Where(wordGroups.CanJoin).Cast<Query.Textual>()))
        {
            var sharedPattern = string.Join(' ', group.SelectMany(ListWords));
            if (TryReserve([sharedPattern]))
            {
                conditions.Add(TranslateLeaves(group, lookup));
            }
            else
            {
                pastLimit.AddRange(group);
            }
        }

        foreach (var alternative in alternatives.Where(alternative => !wordGroups.CanJoin(alternative)))
        {
            if (HasRoomFor(ListWords(alternative)) || KeyWords.Find(alternative) is null)
            {
                conditions.Add(Translate(alternative, lookup));
            }
            else
            {
                pastLimit.Add(alternative);
            }
        }

        return Condition.Any(pastLimit.Count == 0 ? conditions : [.. conditions, Estimate(pastLimit, lookup)]);
    }

    /// <summary>Narrows the rows down to those that may match any of some queries, for the Matcher to check.</summary>
    private Condition Estimate(List<Query> alternatives, FormsLookup lookup)
    {
        if (estimateCount >= MaxEstimates || KeyWords.Find(new Query.Or(alternatives)) is not { } words)
        {
            return Condition.Unknown;
        }

        var leaves = words.Distinct().Select(word => new Query.Phrase(element: null, [word]));
        var groups = WordGroups.DivideByColumns(leaves).ToList();
        estimateCount += groups.Count;

        var hasAnyWord = Condition.Any(groups.ConvertAll(group => TranslateLeaves(group, lookup)));
        return hasAnyWord with { Sure = Condition.False };
    }

    /// <summary>Lists a key for each word of a query. The letters of an unspaced run count as one word.</summary>
    private static List<string> ListWords(Query query)
    {
        var leaves = QueryAlgebra.Leaves(query).Select(leaf => leaf is Query.Whole whole ? whole.Widened : leaf);
        var words = leaves.OfType<Query.Textual>().SelectMany(leaf => WordRuns.Join(leaf.Words));
        return [.. words.Select(word => $"{word.Kind}:{word.Text}")];
    }

    private bool HasRoomFor(List<string> words) =>
        parameters.Count <= MaxParameters && askedWords.Union(words).Count() <= shape.Dialect.Matching.Limits.MaxWords;

    private bool TryReserve(List<string> words)
    {
        if (!HasRoomFor(words))
        {
            return false;
        }

        askedWords.UnionWith(words);
        return true;
    }

    /// <param name="leaves">One leaf, or a group of <see cref="WordGroups"/> of which any will do.</param>
    private Condition TranslateLeaves(IReadOnlyList<Query.Leaf> leaves, FormsLookup lookup)
    {
        var rules = shape.Settings.Mapping.Where(rule => IsSearchedBy(leaves[0], rule)).ToList();
        var textuals = leaves.Select(leaf => leaf is Query.Whole whole ? whole.Widened : leaf).OfType<Query.Textual>();
        if (!textuals.Any() || !rules.Exists(fullText.Covers))
        {
            return Condition.Any(TranslateEach(leaves, rules));
        }

        // The full-text index only narrows down the rows, which still have to meet the rules' own conditions.
        var inIndexedColumns = Condition.Any(TranslateEach(leaves, rules.Where(fullText.Covers)));
        var inIndex = Condition.Exactly(LookUpInIndex([.. textuals], lookup));
        var inOtherColumns = TranslateEach(leaves, rules.Where(rule => !fullText.Covers(rule)));
        return Condition.Any([Condition.All([inIndex, inIndexedColumns]), .. inOtherColumns]);
    }

    private string LookUpInIndex(List<Query.Textual> leaves, FormsLookup lookup)
    {
        var withoutForms = Condition.Or(leaves.Select(leaf => fullText.HasAll(leaf.Words.Where(IsFoundByIndex))));
        if (lookup == FormsLookup.Text)
        {
            return withoutForms;
        }

        var withForms = Condition.Or(leaves.Select(leaf => fullText.HasAll(leaf.Words)));
        MissesSpellings |= withForms != withoutForms;
        return withForms;
    }

    private static bool IsFoundByIndex(SearchWord word) => word.Kind != WordKind.Forms;

    private static bool IsSearchedBy(Query.Leaf leaf, FieldRule rule) =>
        rule.From.Length > 0 && (leaf.Element is null || leaf.Element.Covers(rule.To));

    private List<Condition> TranslateEach(IReadOnlyList<Query.Leaf> leaves, IEnumerable<FieldRule> rules) =>
        [.. rules.Select(rule => ruleConditions.Translate(leaves, rule))];
}
