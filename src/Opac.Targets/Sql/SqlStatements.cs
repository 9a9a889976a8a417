using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>The statements of one search. A row has the main table's sources, then its key as text, then its key itself.</summary>
internal sealed class SqlStatements
{
    private const int MostRankedWords = 4;

    private readonly TableShape shape;
    private readonly QueryConditions conditions;
    private readonly Query query;
    private readonly Condition condition;

    public SqlStatements(TableShape shape, Query asked, string language)
    {
        (this.shape, query) = (shape, FixedValues.Settle(asked, shape.Settings.Mapping, language));
        conditions = new QueryConditions(shape, language, Values);
        condition = Condition.All([Condition.Exactly(shape.Key is { } key ? $"{key.Raw} IS NOT NULL" : Condition.True), conditions.Of(query)]);
    }

    public SqlValues Values { get; } = new();

    public bool HasDoubts => condition.Maybe != condition.Sure;

    public string Count => $"SELECT COUNT(*) FROM {shape.From} WHERE {condition.Sure}";

    public string CountCandidates => $"SELECT COUNT(*) FROM {shape.From} WHERE {condition.Maybe}";

    /// <summary>The rows that are certainly hits, in the order of their keys.</summary>
    public string AllSure => $"{Select} WHERE {condition.Sure} ORDER BY {Tiebreak}";

    private string Select =>
        $"SELECT {string.Join(", ", shape.Sources(null).Select(from => shape.Find(from)!.Text).Concat(shape.Key is { } key ? [key.Text, key.Raw] : []))} FROM {shape.From}";

    // By position, because the key is in the list twice.
    private string Tiebreak => shape.Key is null ? string.Join(", ", Enumerable.Range(1, shape.Sources(null).Count)) : FormattableString.Invariant($"{shape.Sources(null).Count + 2}");

    /// <summary>The first rows that may be hits.</summary>
    public string Candidates(int count) => Window(condition.Maybe, Tiebreak, 0, count);

    /// <summary>The first rows that only the Matcher can judge.</summary>
    public string Doubtful(int count) => Window(Condition.And(condition.Maybe, Condition.Not(condition.Sure)), Tiebreak, 0, count);

    /// <returns>Null when the database cannot put the rows in that order.</returns>
    public string? Page(SortOrder sort, int offset, int count) => OrderFor(sort) is { } order ? Window(condition.Sure, string.Join(", ", order.Append(Tiebreak)), offset, count) : null;

    /// <summary>A row has the child's sources, then its parent's key as text.</summary>
    public string Children(ChildTable child, IEnumerable<object> keys, SqlValues values)
    {
        var texts = shape.Sources(child).ConvertAll(from => shape.Find(from)!.Text);
        var order = child.Order is null ? string.Join(", ", Enumerable.Range(1, texts.Count)) : shape.Column(child, child.Order).Raw;
        return $"SELECT {string.Join(", ", texts)}, {shape.Key!.Text} FROM {shape.FromChild(child)} JOIN {shape.From} ON {shape.Column(child, child.Key).Raw} = {shape.Key.Raw} "
            + $"WHERE {shape.Key.Raw} IN ({string.Join(", ", keys.Select(values.Add))}) ORDER BY {order}";
    }

    private string Window(string predicate, string order, int offset, int count) =>
        $"{Select} WHERE {predicate} ORDER BY {order} {shape.Dialect.Window(Values.Add(offset), Values.Add(count))}";

    private List<string>? OrderFor(SortOrder sort)
    {
        if (sort == SortOrder.Relevance)
        {
            // Rows with more of the words in their title come first.
            var inTitle = QueryAlgebra.Leaves(query).OfType<Query.Phrase>().Where(phrase => phrase.Element is null).Take(MostRankedWords)
                .Select(phrase => conditions.Of(new Query.Phrase(Element.Title, phrase.Words)).Sure).Where(predicate => predicate is not (Condition.True or Condition.False)).ToList();
            return inTitle.Count == 0 ? [] : [string.Join(" + ", inTitle.Select(predicate => $"CASE WHEN {predicate} THEN 0 ELSE 1 END"))];
        }

        return sort != SortOrder.Title && shape.Settings.Mapping.Where(rule => rule.To.IsDate).ToList() is [{ From: [var from], Format: null, Default: null } only]
            && TableShape.KeepsText(only) && shape.Find(from) is { Kind: ColumnKind.Date, Child: null } column
            ? [$"CASE WHEN {column.Text} = '' THEN 1 ELSE 0 END", column.Raw + (sort == SortOrder.NewestFirst ? " DESC" : "")]
            : null;
    }
}
