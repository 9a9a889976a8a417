using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Finds the words of a value that a query asks for, by the Matcher's rules. Not thread-safe.</summary>
internal sealed class Highlighter(Query query, string language)
{
    private const int FewLeaves = 8;

    private readonly Matcher matcher = new(language);
    private readonly List<Query.Textual> leaves = [.. query.WantedLeaves().OfType<Query.Textual>()];

    // Under "" are those that start with a prefix or a stem.
    private ILookup<string, Query.Textual> ByFirstForm => field ??= leaves
        .SelectMany(leaf => leaf.Words[0].Kind == WordKind.Exact ? WordRules.Forms(leaf.Words[0].Text) : [""], (leaf, form) => (leaf, form)).ToLookup(one => one.form, one => one.leaf);

    /// <summary>In order; words that follow each other share one range.</summary>
    public List<Range> Marks(Field value)
    {
        SortedSet<int>? marked = null;
        // A thesaurus can bring thousands of leaves, of which a value has the first word of few.
        var forms = leaves.Count > FewLeaves ? WordRules.Split(value.Text).SelectMany(word => WordRules.Forms(word)).ToHashSet() : null;
        foreach (var leaf in forms is null ? leaves : ByFirstForm[""].Concat(forms.SelectMany(form => ByFirstForm[form])))
        {
            if ((leaf.Element?.Covers(value.Element) ?? true) && matcher.Occurrences(leaf, value.Text) > 0)
            {
                (marked ??= []).UnionWith(Places(leaf, matcher.Positions(leaf.Words, value.Text)));
            }
        }

        var (marks, position) = (new List<Range>(), 0);
        for (var words = new WordScanner(value.Text); marked is not null && position <= marked.Max && words.MoveNext(); position++)
        {
            if (marked.Contains(position) && marked.Contains(position - 1))
            {
                marks[^1] = marks[^1].Start..words.End;
            }
            else if (marked.Contains(position))
            {
                marks.Add(words.Start..words.End);
            }
        }

        return marks;
    }

    private static IEnumerable<int> Places(Query.Textual leaf, List<int>[] positions) => leaf is Query.Phrase
        ? positions[0].Where(first => positions.Index().All(word => word.Item.BinarySearch(first + word.Index) >= 0)).SelectMany(first => Enumerable.Range(first, positions.Length))
        : positions.SelectMany(places => places);
}
