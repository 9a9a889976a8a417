using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Text;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>Turns a query into conditions on a target's tables. One instance serves one search.</summary>
internal sealed class QueryConditions(TableShape shape, string language, SqlValues values)
{
    // PostgreSQL keeps 32 compiled patterns and compiles any further one for each row; SQL Server takes 2,098 parameters.
    private const int MostWords = 12, MostValues = 1200;

    private readonly Matcher matcher = new(language);
    private readonly WordConditions words = new(shape.Dialect.Matching, language, values);
    private readonly DateConditions dates = new(shape.Dialect, values);
    private readonly HashSet<SearchWord> asked = [];

    /// <summary>The query must be free of what fixed values decide.</summary>
    public Condition Of(Query query) => query switch
    {
        Query.And and => Condition.All([.. and.Parts.Select(Of)]),
        Query.Or or => Condition.Any([.. or.Parts.Select(Of)]),
        Query.AndNot not => Condition.All([Of(not.Wanted), Of(not.Unwanted).Negated()]),
        Query.Like => Condition.Unknown,
        Query.Leaf leaf => OfLeaf(leaf),
        _ => Condition.Always,
    };

    private Condition OfLeaf(Query.Leaf leaf)
    {
        var textual = (leaf as Query.Whole)?.Widened ?? leaf as Query.Textual;
        asked.UnionWith(textual?.Words ?? []);
        if ((textual is not null && asked.Count > MostWords) || values.Count > MostValues)
        {
            return Condition.Unknown;
        }

        var rules = shape.Settings.Mapping.Where(rule => rule.From.Length > 0 && (leaf.Element?.Covers(rule.To) ?? true)).ToLookup(rule => textual is not null && IsIndexed(rule));
        var indexed = Condition.Any([.. rules[true].Select(rule => OfRule(leaf, rule))]);
        var narrowing = Condition.Exactly(rules.Contains(true) ? Condition.And(textual!.Words.Select(ThroughIndex)) : Condition.True);
        return Condition.Any([Condition.All([narrowing, indexed]), .. rules[false].Select(rule => OfRule(leaf, rule))]);
    }

    private bool IsIndexed(FieldRule rule) => TableShape.KeepsText(rule) && !rule.AddsWords && !rule.To.IsDate && rule.To != Element.Language
        && rule.From.All(from => shape.Settings.FullText?.Columns.Contains(from, StringComparer.OrdinalIgnoreCase) ?? false);

    // An index folds accents at best, so it is asked for each spelling that our rules take for the same word.
    private string ThroughIndex(SearchWord word)
    {
        var spellings = new WordPattern(word, language).Beginnings.Append(word.Text.Normalize().ToLowerInvariant()).ToList();
        foreach (var (letters, ligature) in new[] { ("ae", "ä"), ("oe", "ö"), ("ue", "ü"), ("ss", "ß"), ("oe", "œ"), ("ae", "æ") })
        {
            spellings.AddRange([.. spellings.Select(spelling => spelling.Replace(letters, ligature)).Except(spellings)]);
        }

        // A prefix may end halfway through such a letter.
        spellings.AddRange([.. spellings.Where(spelling => word.Kind != WordKind.Exact && spelling.EndsWith('s')).Select(spelling => spelling[..^1] + "ß")]);
        var index = shape.Settings.FullText!;
        return shape.Dialect.FullText(index, [.. index.Columns.Select(name => shape.Column(null, name).Raw)], [.. spellings.Distinct()], word.Kind != WordKind.Exact, values);
    }

    private Condition OfRule(Query.Leaf leaf, FieldRule rule)
    {
        var columns = rule.From.Select(shape.Find).OfType<SqlColumn>().ToList();
        var condition = columns is [] ? Condition.Never : columns is [{ FewValues: { } known } only] && rule.From.Length == 1
            ? ByValue(leaf, rule, only, known) : ByText(leaf, rule, columns);
        if (shape.Settings.ChildOf(rule) is { } child)
        {
            var key = shape.Column(child, child.Key).Raw;
            string InChild(string predicate) =>
                predicate == Condition.False ? predicate : $"{shape.Key!.Raw} IN (SELECT {key} FROM {shape.FromChild(child)} WHERE {Condition.And($"{key} IS NOT NULL", predicate)})";
            condition = new Condition(InChild(condition.Maybe), InChild(condition.Sure));
        }

        // Which rows get the default is settled above only for a main table's column with few values.
        var isOpen = rule.Default is not null && columns is not [{ FewValues: not null, Child: null }] && Matches(leaf, rule, "");
        return !isOpen ? condition
            : columns is [{ Child: null } column] && TableShape.KeepsText(rule) ? Condition.Any([condition, words.HasValue(column.Text).Negated()])
            : condition with { Maybe = Condition.True };
    }

    // The rule itself is run on each value. One that has appeared since they were listed is left to the Matcher.
    private Condition ByValue(Query.Leaf leaf, FieldRule rule, SqlColumn column, IReadOnlyList<string> known)
    {
        string In(IEnumerable<string> texts) => texts.Select(values.Add).ToList() is [_, ..] names ? $"{column.Text} IN ({string.Join(", ", names)})" : Condition.False;
        var matching = known.ToLookup(text => Matches(leaf, rule, text) && (column.Child is null || rule.Default is null || !Matches(leaf, rule, "")));
        return new Condition(Condition.Not(In(matching[false])), In(matching[true]));
    }

    private bool Matches(Query leaf, FieldRule rule, string text) => matcher.Matches(leaf, new Record("", RecordMapper.MapFields(rule, new SingleValueRecord(text))));

    private Condition ByText(Query.Leaf leaf, FieldRule rule, List<SqlColumn> columns)
    {
        var isPlain = TableShape.KeepsText(rule);
        if (leaf is Query.Whole whole)
        {
            return ByText(whole.Widened, rule, columns) with { Sure = Condition.False };
        }

        if (leaf is Query.Dated dated)
        {
            return isPlain && rule is { Split: null, From.Length: 1 } ? dates.Overlapping(columns[0], rule, dated.Days) : Condition.Unknown;
        }

        if (leaf is not Query.Textual text)
        {
            var filled = Condition.Any([.. columns.Select(column => words.HasValue(column.Text))]);
            return isPlain ? filled : filled with { Sure = Condition.False };
        }

        // Numbers and typed dates have no word that starts with a letter.
        var isNumeric = text.Words.All(word => char.IsAsciiDigit(WordRules.GetForms(word.Text)[0][0]));
        if (!isNumeric && !rule.AddsWords && columns.TrueForAll(column => column.Kind != ColumnKind.Text))
        {
            return Condition.Never;
        }

        var mayAddThem = rule.Replacement is not null || rule.To == Element.Language || (rule with { Default = null, ValueTable = null }).AddsWords
            || (rule.ValueTable?.Values.Any(value => matcher.CountOccurrences(text, value) > 0) ?? false);
        var found = mayAddThem ? Condition.Unknown : words.In([.. columns.Select(column => column.Text)], text, rule);
        if (!rule.To.IsDate)
        {
            return found;
        }

        // A date's words are those of its ISO form, which only some values have in the table.
        var isIso = isPlain && rule.From.Length == 1 ? dates.IsStoredAsMapped(columns[0], rule) : Condition.False;
        var rewritten = isNumeric ? Condition.And(Condition.Not(isIso), Condition.Or(columns.Select(column => $"{column.Text} <> ''"))) : Condition.False;
        return new Condition(Condition.Or(found.Maybe, rewritten), isNumeric ? Condition.And(isIso, found.Sure) : Condition.False);
    }
}
