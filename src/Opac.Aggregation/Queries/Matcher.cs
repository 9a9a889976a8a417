using System.Diagnostics;
using System.Text;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Defines what a query means. Whatever else evaluates a query has to agree with this. Not thread-safe.
/// </summary>
/// <param name="language">The archive's language, which decides what stems and inflections are.</param>
internal sealed class Matcher(string language)
{
    // The values of one record are looked at for each word of a query, and are worth remembering until the next.
    private const int MaxRememberedTexts = 64;

    private readonly Dictionary<SearchWord, WordPattern> patternByWord = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, IReadOnlyList<ClosedSpelling>> closedSpellingsByText = new(
        ReferenceEqualityComparer.Instance
    );

    public bool Matches(Query query, Record record) =>
        query switch
        {
            Query.Everything => true,
            Query.And and => and.Parts.All(part => Matches(part, record)),
            Query.Or or => or.Parts.Any(part => Matches(part, record)),
            Query.AndNot andNot => Matches(andNot.Wanted, record) && !Matches(andNot.Unwanted, record),
            Query.Textual textual => record
                .FieldsIn(textual.Element)
                .Any(field => CountOccurrences(textual, field.Text) > 0),
            Query.Whole whole => record.FieldsIn(whole.Element).Any(field => whole.Accepts(field.Text, language)),
            Query.Dated dated => record.FieldsIn(dated.Element).Any(field => HasDateIn(dated.Days, field)),
            Query.Timed timed => record.FieldsIn(timed.Element).Any(field => timed.Accepts(field.Text)),
            Query.Like like => like.CosineWith(record) >= like.Threshold,
            Query.Present present => record.FieldsIn(present.Element).Any(),
            _ => throw new UnreachableException(),
        };

    /// <summary>
    /// Counts how often a leaf of one word occurs in a value. A leaf of several words counts once if it occurs at all.
    /// </summary>
    public int CountOccurrences(Query.Textual leaf, string text)
    {
        var firstPattern = GetPattern(leaf.Words[0]);
        if (firstPattern.Kind != WordKind.Forms && Ascii.IsValid(text) && !firstPattern.MayOccurIn(text))
        {
            return 0;
        }

        var positionsByWord = FindPositions(leaf.Words, text);
        if (positionsByWord.Length == 1)
        {
            return positionsByWord[0].Count;
        }

        return Proximity.AreCloseEnough(positionsByWord, leaf.Distance, leaf.IsOrdered) ? 1 : 0;
    }

    /// <summary>
    /// Returns, for each searched word, the ascending positions of the words in the text that it accepts. Positions are
    /// counted in words, and a closed spelling stands at its first word.
    /// </summary>
    public List<int>[] FindPositions(IReadOnlyList<SearchWord> words, string text)
    {
        var patterns = words.Select(GetPattern).ToArray();
        var positionsByWord = Array.ConvertAll(patterns, _ => new List<int>());
        var scanner = new WordScanner(text);
        for (var position = 0; scanner.MoveNext(); position++)
        {
            // Making the forms costs most, so it is put off until a pattern needs them.
            string[]? forms = null;
            for (var index = 0; index < patterns.Length; index++)
            {
                var pattern = patterns[index];
                if (scanner.IsAscii && !pattern.MayOccurIn(scanner.Current))
                {
                    continue;
                }

                forms ??= WordRules.GetForms(scanner.Current);
                if (Array.Exists(forms, pattern.Accepts))
                {
                    positionsByWord[index].Add(position);
                }
            }
        }

        for (var index = 0; index < patterns.Length; index++)
        {
            foreach (var spelling in FindClosedSpellings(words[index], text))
            {
                Insert(spelling.FirstWord, positionsByWord[index]);
            }
        }

        return positionsByWord;
    }

    /// <summary>Finds the stretches of a text that a searched word accepts as their closed spelling.</summary>
    public IEnumerable<ClosedSpelling> FindClosedSpellings(SearchWord word, string text)
    {
        if (word.Kind != WordKind.Forms)
        {
            return [];
        }

        if (!closedSpellingsByText.TryGetValue(text, out var spellings))
        {
            if (closedSpellingsByText.Count == MaxRememberedTexts)
            {
                closedSpellingsByText.Clear();
            }

            spellings = ClosedSpellings.Find(text, language);
            closedSpellingsByText[text] = spellings;
        }

        return spellings.Where(GetPattern(word).Accepts);
    }

    public WordPattern GetPattern(SearchWord word)
    {
        if (!patternByWord.TryGetValue(word, out var pattern))
        {
            pattern = new WordPattern(word, language);
            patternByWord[word] = pattern;
        }

        return pattern;
    }

    private static void Insert(int position, List<int> ascendingPositions)
    {
        var index = ascendingPositions.BinarySearch(position);
        if (index < 0)
        {
            ascendingPositions.Insert(~index, position);
        }
    }

    private static bool HasDateIn(DayRange days, Field field) => field.Date is { } date && date.Days.Overlaps(days);
}
