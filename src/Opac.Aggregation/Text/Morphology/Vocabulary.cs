using System.Globalization;
using System.Numerics;
using System.Text;

namespace Opac.Aggregation.Text.Morphology;

/// <summary>
/// The word forms of one catalogue that consist of letters, each with the number of records that have it. They are kept
/// in one string, which is small and can be searched with vector instructions. Immutable.
/// </summary>
internal sealed class Vocabulary
{
    public const int MaxFormLength = 60;

    private const char Separator = ' ';

    private static int lastId;

    // The forms stand in ordinal order, and each is followed by the separator.
    private readonly string text;

    // This has one entry more than there are forms, so that each form ends before the next start.
    private readonly int[] starts;
    private readonly int[] counts;
    private readonly Lazy<Outline[]> commonestFirst;

    /// <param name="words">Distinct forms in ordinal order. Those that it cannot hold are passed over.</param>
    public Vocabulary(IEnumerable<CountedWord> words, int recordCount)
    {
        RecordCount = recordCount;
        var forms = new StringBuilder();
        List<int> formStarts = [0];
        List<int> formCounts = [];
        foreach (var word in words.Where(word => CanHold(word.Form)))
        {
            forms.Append(word.Form).Append(Separator);
            formStarts.Add(forms.Length);
            formCounts.Add(word.Count);
        }

        text = forms.ToString();
        starts = [.. formStarts];
        counts = [.. formCounts];
        commonestFirst = new Lazy<Outline[]>(ListOutlines);
    }

    /// <summary>A number that no other vocabulary of this process has.</summary>
    public int Id { get; } = Interlocked.Increment(ref lastId);

    /// <summary>How many records the catalogue has.</summary>
    public int RecordCount { get; }

    /// <summary>
    /// Tells whether a form is of the kind that a vocabulary holds, so that its absence means something.
    /// </summary>
    public static bool CanHold(ReadOnlySpan<char> form)
    {
        foreach (var character in form)
        {
            var isLetterOrMark = char.GetUnicodeCategory(character) <= UnicodeCategory.EnclosingMark;
            if (!isLetterOrMark)
            {
                return false;
            }
        }

        return form.Length is > 0 and <= MaxFormLength;
    }

    public int CountRecordsWith(ReadOnlySpan<char> form)
    {
        var index = FindFirstFrom(form);
        return index < counts.Length && FormAt(index).SequenceEqual(form) ? counts[index] : 0;
    }

    public IEnumerable<string> FindWordsStartingWith(string beginning)
    {
        for (
            var index = FindFirstFrom(beginning);
            index < counts.Length && FormAt(index).StartsWith(beginning);
            index++
        )
        {
            yield return FormAt(index).ToString();
        }
    }

    public IEnumerable<string> FindWordsContaining(string part)
    {
        var position = text.IndexOf(part, StringComparison.Ordinal);
        while (position >= 0)
        {
            var found = Array.BinarySearch(starts, position);
            var index = found >= 0 ? found : ~found - 1;
            yield return FormAt(index).ToString();
            position = text.IndexOf(part, starts[index + 1], StringComparison.Ordinal);
        }
    }

    /// <summary>Finds the other forms within an <see cref="EditDistance"/> of a form, the commonest first.</summary>
    /// <param name="minCount">How many records they need. The higher it is, the fewer forms are looked at.</param>
    public List<CountedWord> FindSimilarWords(string form, int maxEdits, long minCount)
    {
        var letters = LettersOf(form);
        var similarWords = new List<CountedWord>();
        foreach (var outline in commonestFirst.Value)
        {
            if (outline.Count < minCount)
            {
                break;
            }

            // An edit removes at most one of a word's letters, and brings at most one other.
            if (BitOperations.PopCount(outline.Letters ^ letters) > 2 * maxEdits)
            {
                continue;
            }

            var candidate = FormAt(outline.Index);
            if (EditDistance.IsWithin(maxEdits, form, candidate) && !candidate.SequenceEqual(form))
            {
                similarWords.Add(new CountedWord(candidate.ToString(), outline.Count));
            }
        }

        return similarWords;
    }

    /// <summary>Returns a bit for each letter of a form. Letters of other alphabets share the bits.</summary>
    private static uint LettersOf(ReadOnlySpan<char> form)
    {
        var letters = 0u;
        foreach (var letter in form)
        {
            letters |= 1u << letter;
        }

        return letters;
    }

    /// <summary>Returns the index of the first form that does not sort before a text, or the count if all do.</summary>
    private int FindFirstFrom(ReadOnlySpan<char> start)
    {
        var low = 0;
        var high = counts.Length;
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            if (FormAt(middle).SequenceCompareTo(start) < 0)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private ReadOnlySpan<char> FormAt(int index) => text.AsSpan(starts[index]..(starts[index + 1] - 1));

    private Outline[] ListOutlines()
    {
        var outlines = counts.Select((count, index) => new Outline(index, count, LettersOf(FormAt(index))));
        return [.. outlines.OrderByDescending(outline => outline.Count)];
    }

    /// <summary>What rules most forms out as similar, without reading them.</summary>
    private readonly record struct Outline(int Index, int Count, uint Letters);
}
