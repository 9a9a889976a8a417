using System.Diagnostics;
using System.Text;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>Defines what a query means. Whatever else evaluates a query has to agree with this. Not thread-safe.</summary>
/// <param name="language">The archive's language, which decides what a stem is.</param>
internal sealed class Matcher(string language)
{
    private readonly Dictionary<SearchWord, WordPattern> patterns = new(ReferenceEqualityComparer.Instance);

    public bool Matches(Query query, Record record) => query switch
    {
        Query.Everything => true,
        Query.And and => and.Parts.All(part => Matches(part, record)),
        Query.Or or => or.Parts.Any(part => Matches(part, record)),
        Query.AndNot not => Matches(not.Wanted, record) && !Matches(not.Unwanted, record),
        Query.Textual words => record.In(words.Element).Any(field => Occurrences(words, field.Text) > 0),
        Query.Whole whole => record.In(whole.Element).Any(field => Heading.KeyOf(field.Text) == whole.Key),
        Query.Dated dated => record.In(dated.Element).Any(field => field.Date is { } date && date.Days.Overlaps(dated.Days)),
        Query.Like like => like.CosineWith(record) >= like.Threshold,
        Query.Present present => record.In(present.Element).Any(),
        _ => throw new UnreachableException(),
    };

    /// <summary>How often one word stands in a value; for several words, 1 if they do at all.</summary>
    public int Occurrences(Query.Textual leaf, string text) => Ascii.IsValid(text) && !Pattern(leaf.Words[0]).MayOccurIn(text) ? 0 : Positions(leaf.Words, text) switch
    {
        [var only] => only.Count,
        var positions => Proximity.Holds(positions, leaf.Distance, leaf.Ordered) ? 1 : 0,
    };

    /// <summary>For each searched word, the positions of the words that it accepts.</summary>
    public List<int>[] Positions(IReadOnlyList<SearchWord> words, string text)
    {
        var wanted = words.Select(Pattern).ToArray();
        var positions = Array.ConvertAll(wanted, _ => new List<int>());
        var position = 0;
        for (var scanner = new WordScanner(text); scanner.MoveNext(); position++)
        {
            string[]? forms = null;
            for (var index = 0; index < wanted.Length; index++)
            {
                if ((!scanner.IsAscii || wanted[index].MayOccurIn(scanner.Current)) && Array.Exists(forms ??= WordRules.Forms(scanner.Current), wanted[index].Accepts))
                {
                    positions[index].Add(position);
                }
            }
        }

        return positions;
    }

    private WordPattern Pattern(SearchWord word) => patterns.TryGetValue(word, out var known) ? known : patterns[word] = new WordPattern(word, language);
}
