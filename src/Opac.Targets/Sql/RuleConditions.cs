using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Text;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>
/// Makes the condition that one rule of the mapping gives a value which matches one leaf of a query. The more a rule
/// changes its columns' text, the more rows are left to the Matcher.
/// </summary>
internal sealed class RuleConditions(TableShape shape, string language, SqlParameters parameters)
{
    private readonly Matcher matcher = new(language);
    private readonly WordConditions words = new(shape.Dialect.Matching, language, parameters);
    private readonly DateConditions dates = new(shape.Dialect, parameters);

    public Condition Translate(Query.Leaf leaf, FieldRule rule)
    {
        var columns = rule.From.Select(shape.FindColumn).OfType<SqlColumn>().ToList();
        var condition = TranslateForColumns(leaf, rule, columns);
        if (shape.Settings.FindChildTable(rule) is { } child)
        {
            condition = new Condition(HasChildRow(child, condition.Maybe), HasChildRow(child, condition.Sure));
        }

        return AllowForDefault(condition, leaf, rule, columns);
    }

    private Condition TranslateForColumns(Query.Leaf leaf, FieldRule rule, List<SqlColumn> columns)
    {
        if (columns.Count == 0)
        {
            return Condition.Never;
        }

        if (rule.From.Length == 1 && columns[0].ListedValues is { } listedValues)
        {
            return TranslateByValues(leaf, rule, columns[0], listedValues);
        }

        return leaf switch
        {
            Query.Whole whole => TranslateWords(whole.Widened, rule, columns) with { Sure = Condition.False },
            Query.Dated dated => TranslateDates(dated, rule, columns),
            Query.Textual textual => TranslateWords(textual, rule, columns),
            _ => TranslatePresence(rule, columns),
        };
    }

    private string HasChildRow(ChildTable child, string predicate)
    {
        if (predicate == Condition.False)
        {
            return Condition.False;
        }

        var parentKey = shape.GetColumn(child, child.Key).Raw;
        var filter = Condition.And($"{parentKey} IS NOT NULL", predicate);
        return $"{shape.Key!.Raw} IN (SELECT {parentKey} FROM {shape.GetAliasedTable(child)} WHERE {filter})";
    }

    /// <summary>Widens a condition to the rows that may match by the rule's default value.</summary>
    private Condition AllowForDefault(Condition condition, Query.Leaf leaf, FieldRule rule, List<SqlColumn> columns)
    {
        // The listed values of a main table's column include the empty one, so its default is allowed for already.
        var isSettled = columns is [{ ListedValues: not null, Child: null }];
        if (isSettled || !MatchesDefault(leaf, rule))
        {
            return condition;
        }

        if (columns is [{ Child: null } column] && rule.KeepsText())
        {
            return Condition.Any([condition, words.HasValue(column).Negated()]);
        }

        return condition with
        {
            Maybe = Condition.True,
        };
    }

    /// <summary>
    /// Runs the rule itself on each of a column's few values. A value that has appeared since they were listed is left
    /// to the Matcher.
    /// </summary>
    private Condition TranslateByValues(Query.Leaf leaf, FieldRule rule, SqlColumn column, IReadOnlyList<string> values)
    {
        var valuesByIsHit = values.ToLookup(value => IsSureHit(leaf, rule, column, value));
        var isMiss = IsAnyOf(column, valuesByIsHit[false]);
        var isHit = IsAnyOf(column, valuesByIsHit[true]);
        return new Condition(Maybe: Condition.Not(isMiss), Sure: isHit);
    }

    private bool IsSureHit(Query.Leaf leaf, FieldRule rule, SqlColumn column, string value)
    {
        // One child row cannot tell whether its record gets the default, since that depends on the other rows too.
        return Matches(leaf, rule, value) && (column.Child is null || !MatchesDefault(leaf, rule));
    }

    private string IsAnyOf(SqlColumn column, IEnumerable<string> values)
    {
        var names = values.Select(parameters.Add).ToList();
        return names.Count == 0 ? Condition.False : $"{column.Text} IN ({string.Join(", ", names)})";
    }

    private bool MatchesDefault(Query.Leaf leaf, FieldRule rule) =>
        rule.Default is not null && Matches(leaf, rule, value: "");

    private bool Matches(Query.Leaf leaf, FieldRule rule, string value)
    {
        var fields = RecordMapper.MapFields(rule, new SingleValueRecord(value));
        return matcher.Matches(leaf, new Record("", fields));
    }

    private Condition TranslateDates(Query.Dated leaf, FieldRule rule, List<SqlColumn> columns)
    {
        var readsOneWholeColumn = rule.KeepsText() && rule.Split is null && rule.From.Length == 1;
        return readsOneWholeColumn ? dates.Overlaps(columns[0], rule, leaf.Days) : Condition.Unknown;
    }

    private Condition TranslatePresence(FieldRule rule, List<SqlColumn> columns)
    {
        var hasValue = Condition.Any(columns.ConvertAll(words.HasValue));
        return rule.KeepsText() ? hasValue : hasValue with { Sure = Condition.False };
    }

    private Condition TranslateWords(Query.Textual leaf, FieldRule rule, List<SqlColumn> columns)
    {
        // Numbers and typed dates have no word that starts with a letter.
        var isNumeric = leaf.Words.All(StartsWithDigit);
        if (!isNumeric && !rule.AddsWords && columns.TrueForAll(column => column.Kind != ColumnKind.Text))
        {
            return Condition.Never;
        }

        var inColumns = MayAddWords(rule, leaf) ? Condition.Unknown : words.Translate(leaf, rule, columns);
        return rule.To.IsDate ? AllowForRewrittenDates(inColumns, rule, columns, isNumeric) : inColumns;
    }

    private static bool StartsWithDigit(SearchWord word)
    {
        var form = WordRules.GetForms(word.Text)[0];
        return char.IsAsciiDigit(form[0]);
    }

    /// <summary>Tells whether a rule may give a leaf's words though its columns lack them, its default aside.</summary>
    private bool MayAddWords(FieldRule rule, Query.Textual leaf)
    {
        var withoutFixedTexts = rule with { Default = null, ValueTable = null };
        if (rule.Replacement is not null || rule.To == Element.Language || withoutFixedTexts.AddsWords)
        {
            return true;
        }

        return rule.ValueTable is not null
            && rule.ValueTable.Values.Any(value => matcher.CountOccurrences(leaf, value) > 0);
    }

    /// <summary>Allows for a date's words being those of its ISO form, which the table may not have.</summary>
    /// <param name="isNumeric">Whether each word that is looked for starts with a digit.</param>
    private Condition AllowForRewrittenDates(
        Condition inColumns,
        FieldRule rule,
        List<SqlColumn> columns,
        bool isNumeric
    )
    {
        var readsOneColumn = rule.KeepsText() && rule.From.Length == 1;
        var isIso = readsOneColumn ? dates.IsStoredAsMapped(columns[0], rule) : Condition.False;
        if (!isNumeric)
        {
            return inColumns with { Sure = Condition.False };
        }

        var hasText = Condition.Or(columns.Select(column => column.IsNotEmpty));
        var isRewritten = Condition.And(Condition.Not(isIso), hasText);
        return new Condition(
            Maybe: Condition.Or(inColumns.Maybe, isRewritten),
            Sure: Condition.And(isIso, inColumns.Sure)
        );
    }
}
