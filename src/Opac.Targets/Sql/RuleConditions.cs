using System.Text;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>
/// Makes the condition that one rule of the mapping gives a value which matches a leaf of a query. The more a rule
/// changes its columns' text, the more rows are left to the Matcher.
/// </summary>
/// <remarks>Where a method takes leaves, they are one leaf, or a group of <see cref="WordGroups"/>.</remarks>
internal sealed class RuleConditions(
    TableShape shape,
    string language,
    SqlParameters parameters,
    WordSpeller speller,
    RunningTimeValues runningTimes
)
{
    private readonly Matcher matcher = new(language);
    private readonly WordConditions words = new(shape.Dialect.Matching, speller, parameters);
    private readonly DateConditions dates = new(shape.Dialect, parameters);

    public Condition Translate(IReadOnlyList<Query.Leaf> leaves, FieldRule rule)
    {
        var columns = rule.From.Select(shape.FindColumn).OfType<SqlColumn>().ToList();
        var condition = TranslateForColumns(leaves, rule, columns);
        if (shape.Settings.FindChildTable(rule) is { } child)
        {
            condition = new Condition(HasChildRow(child, condition.Maybe), HasChildRow(child, condition.Sure));
        }

        return AllowForDefault(condition, leaves, rule, columns);
    }

    private Condition TranslateForColumns(IReadOnlyList<Query.Leaf> leaves, FieldRule rule, List<SqlColumn> columns)
    {
        if (columns.Count == 0)
        {
            return Condition.Never;
        }

        if (rule.From.Length == 1 && columns[0].ListedValues is { } listedValues)
        {
            return TranslateByValues(leaves, rule, columns[0], listedValues);
        }

        return leaves[0] switch
        {
            Query.Whole whole => TranslateWords([whole.Widened], rule, columns) with { Sure = Condition.False },
            Query.Dated dated => TranslateDates(dated, rule, columns),
            Query.Timed timed => TranslateRunningTimes(timed, rule, columns),
            Query.Textual => TranslateWords([.. leaves.Cast<Query.Textual>()], rule, columns),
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
    private Condition AllowForDefault(
        Condition condition,
        IReadOnlyList<Query.Leaf> leaves,
        FieldRule rule,
        List<SqlColumn> columns
    )
    {
        // The listed values of a main table's column include the empty one, so its default is allowed for already.
        var isSettled = columns is [{ ListedValues: not null, Child: null }];
        if (isSettled || !MatchesDefault(leaves, rule))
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
    private Condition TranslateByValues(
        IReadOnlyList<Query.Leaf> leaves,
        FieldRule rule,
        SqlColumn column,
        IReadOnlyList<string> values
    )
    {
        var valuesByIsHit = values.ToLookup(value => IsSureHit(leaves, rule, column, value));
        var isMiss = IsAnyOf(column, valuesByIsHit[false]);
        var isHit = IsAnyOf(column, valuesByIsHit[true]);
        return new Condition(Maybe: Condition.Not(isMiss), Sure: isHit);
    }

    private bool IsSureHit(IReadOnlyList<Query.Leaf> leaves, FieldRule rule, SqlColumn column, string value)
    {
        // One child row cannot tell whether its record gets the default, since that depends on the other rows too.
        return Matches(leaves, rule, value) && (column.Child is null || !MatchesDefault(leaves, rule));
    }

    private string IsAnyOf(SqlColumn column, IEnumerable<string> values)
    {
        var names = values.Select(parameters.Add).ToList();
        return names.Count == 0 ? Condition.False : $"{column.Text} IN ({string.Join(", ", names)})";
    }

    private bool MatchesDefault(IReadOnlyList<Query.Leaf> leaves, FieldRule rule) =>
        rule.Default is not null && Matches(leaves, rule, value: "");

    private bool Matches(IReadOnlyList<Query.Leaf> leaves, FieldRule rule, string value)
    {
        var fields = RecordMapper.MapFields(rule, new SingleValueRecord(value));
        var record = new Record("", fields);
        return leaves.Any(leaf => matcher.Matches(leaf, record));
    }

    private Condition TranslateDates(Query.Dated leaf, FieldRule rule, List<SqlColumn> columns)
    {
        var readsOneWholeColumn = rule.KeepsText() && rule.Split is null && rule.From.Length == 1;
        return readsOneWholeColumn ? dates.Overlaps(columns[0], rule, leaf.Days) : Condition.Unknown;
    }

    private Condition TranslateRunningTimes(Query.Timed leaf, FieldRule rule, List<SqlColumn> columns)
    {
        var column = columns[0];
        var stretches = rule.From.Length == 1 ? runningTimes.FindStretches(column, IsHit) : null;
        if (stretches is null)
        {
            return TranslatePresence(rule, columns) with { Sure = Condition.False };
        }

        return Condition.Exactly(Condition.Or(stretches.Select(stretch => IsWithin(column, stretch))));

        bool IsHit(string value) => IsSureHit([leaf], rule, column, value);
    }

    private string IsWithin(SqlColumn column, TextStretch stretch) =>
        Condition.And(
            $"{shape.Dialect.Length(column.Text)} = {parameters.Add(stretch.Length)}",
            $"{column.Text} BETWEEN {parameters.Add(stretch.First)} AND {parameters.Add(stretch.Last)}"
        );

    private Condition TranslatePresence(FieldRule rule, List<SqlColumn> columns)
    {
        var hasValue = Condition.Any(columns.ConvertAll(words.HasValue));
        return rule.KeepsText() ? hasValue : hasValue with { Sure = Condition.False };
    }

    private Condition TranslateWords(IReadOnlyList<Query.Textual> leaves, FieldRule rule, List<SqlColumn> columns)
    {
        // Numbers and typed dates have no word that starts with a letter.
        var isNumeric = leaves[0].Words.All(word => word.MayBeNumeric());
        if (!isNumeric && !rule.AddsWords && columns.TrueForAll(column => column.Kind != ColumnKind.Text))
        {
            return Condition.Never;
        }

        var inColumns = MayAddWords(rule, leaves)
            ? AllowForAddedWords(leaves, rule, columns)
            : words.Translate(leaves, rule, columns);
        return rule.To.IsDate ? AllowForRewrittenDates(inColumns, rule, columns, isNumeric) : inColumns;
    }

    /// <summary>Tells whether a rule may give a leaf's words though its columns lack them, its default aside.</summary>
    private bool MayAddWords(FieldRule rule, IReadOnlyList<Query.Textual> leaves)
    {
        var withoutFixedTexts = rule with { Default = null, ValueTable = null };
        if (rule.Replacement is not null || rule.To == Element.Language || withoutFixedTexts.AddsWords)
        {
            return true;
        }

        var values = rule.ValueTable?.Values ?? [];
        return values.Any(HasWords);

        bool HasWords(string value) => leaves.Any(leaf => matcher.CountOccurrences(leaf, value) > 0);
    }

    /// <summary>
    /// Leaves the rows to the Matcher, except where a rule only adds something such as a unit to a number, and the
    /// searched words have other letters than that.
    /// </summary>
    private Condition AllowForAddedWords(IReadOnlyList<Query.Textual> leaves, FieldRule rule, List<SqlColumn> columns)
    {
        var added = rule.Replacement ?? "";
        var onlyReplaces = rule is { Replacement: not null, From.Length: 1, ValueTable: null };
        var isNormalised = rule.To.IsDate || rule.To == Element.Language;
        if (!onlyReplaces || isNormalised || !Ascii.IsValid(added) || !leaves.All(NeedsOtherLetters))
        {
            return Condition.Unknown;
        }

        return new Condition(Maybe: words.IsNoNumber(columns[0]), Sure: Condition.False);

        bool NeedsOtherLetters(Query.Textual leaf) => leaf.Words.Any(word => word.NeedsLetterBeyond(added, language));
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
