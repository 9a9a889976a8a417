using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Finds the words of a value that a query asks for, by the rules of the <see cref="Matcher"/>. Not thread-safe.
/// </summary>
internal sealed class Highlighter(Query query, string language)
{
    // Up to this many leaves, trying each is faster than looking them up by the words of a value.
    private const int MaxLeavesWithoutLookup = 8;

    // A leaf whose first word is not exact may match any form, and is listed under this key.
    private const string AnyForm = "";

    private readonly Matcher matcher = new(language);
    private readonly List<Query.Textual> leaves = [.. query.WantedLeaves().OfType<Query.Textual>()];

    private ILookup<string, Query.Textual> LeavesByFirstForm => field ??= IndexLeavesByFirstForm();

    /// <summary>
    /// Returns the ranges of the text to highlight, in order. Words that follow each other share a range.
    /// </summary>
    public List<Range> FindRanges(Field field)
    {
        var positions = FindMatchedPositions(field);
        return positions is null ? [] : ToTextRanges(positions, field.Text);
    }

    /// <summary>Returns the positions of the matched words, counted in words, or null if no leaf matches.</summary>
    private SortedSet<int>? FindMatchedPositions(Field field)
    {
        SortedSet<int>? positions = null;
        foreach (var leaf in FindCandidateLeaves(field.Text))
        {
            var coversField = leaf.Element is null || leaf.Element.Covers(field.Element);
            if (coversField && matcher.CountOccurrences(leaf, field.Text) > 0)
            {
                positions ??= [];
                AddPositions(leaf, field.Text, positions);
            }
        }

        return positions;
    }

    // A thesaurus can bring thousands of leaves, but a value has the first word of only a few.
    private IEnumerable<Query.Textual> FindCandidateLeaves(string text)
    {
        if (leaves.Count <= MaxLeavesWithoutLookup)
        {
            return leaves;
        }

        var forms = WordRules.Split(text).SelectMany(word => WordRules.GetForms(word)).ToHashSet();
        return LeavesByFirstForm[AnyForm].Concat(forms.SelectMany(form => LeavesByFirstForm[form]));
    }

    private ILookup<string, Query.Textual> IndexLeavesByFirstForm() =>
        leaves
            .SelectMany(GetFirstForms, (leaf, form) => (Leaf: leaf, Form: form))
            .ToLookup(entry => entry.Form, entry => entry.Leaf);

    private static string[] GetFirstForms(Query.Textual leaf)
    {
        var firstWord = leaf.Words[0];
        return firstWord.Kind == WordKind.Exact ? WordRules.GetForms(firstWord.Text) : [AnyForm];
    }

    // The words of a phrase are highlighted only where they stand together, and those of a near(…) everywhere.
    private void AddPositions(Query.Textual leaf, string text, SortedSet<int> positions)
    {
        var positionsByWord = matcher.FindPositions(leaf.Words, text);
        foreach (var spelling in leaf.Words.SelectMany(word => matcher.FindClosedSpellings(word, text)))
        {
            positions.UnionWith(Enumerable.Range(spelling.FirstWord, spelling.LastWord - spelling.FirstWord + 1));
        }

        if (leaf is not Query.Phrase)
        {
            positions.UnionWith(positionsByWord.SelectMany(wordPositions => wordPositions));
            return;
        }

        foreach (var start in positionsByWord[0])
        {
            if (IsPhraseAt(start, positionsByWord))
            {
                positions.UnionWith(Enumerable.Range(start, positionsByWord.Length));
            }
        }
    }

    private static bool IsPhraseAt(int start, List<int>[] positionsByWord)
    {
        for (var word = 0; word < positionsByWord.Length; word++)
        {
            if (positionsByWord[word].BinarySearch(start + word) < 0)
            {
                return false;
            }
        }

        return true;
    }

    private static List<Range> ToTextRanges(SortedSet<int> positions, string text)
    {
        var ranges = new List<Range>();
        var scanner = new WordScanner(text);
        for (var position = 0; position <= positions.Max && scanner.MoveNext(); position++)
        {
            if (!positions.Contains(position))
            {
                continue;
            }

            if (positions.Contains(position - 1))
            {
                ranges[^1] = ranges[^1].Start..scanner.End;
            }
            else
            {
                ranges.Add(scanner.Start..scanner.End);
            }
        }

        return ranges;
    }
}
