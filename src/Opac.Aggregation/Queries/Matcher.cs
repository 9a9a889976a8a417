using System.Diagnostics;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Queries;

/// <summary>Defines what a query means. Whatever else evaluates a query has to agree with this. Not thread-safe.</summary>
/// <param name="language">The archive's language, which decides what a stem is.</param>
internal sealed class Matcher(string language)
{
    private readonly Dictionary<SearchWord, WordPattern> patterns = [];

    public bool Matches(Query query, Record record) => query switch
    {
        Query.Everything => true,
        Query.And and => and.Parts.All(part => Matches(part, record)),
        Query.Or or => or.Parts.Any(part => Matches(part, record)),
        Query.AndNot not => Matches(not.Wanted, record) && !Matches(not.Unwanted, record),
        Query.Phrase phrase => record.In(phrase.Element).Any(field => Proximity.Holds(Positions(phrase.Words, field.Text), 0, ordered: true)),
        Query.Near near => record.In(near.Element).Any(field => Proximity.Holds(Positions(near.Words, field.Text), near.Distance, near.Ordered)),
        Query.Dated dated => record.In(dated.Element).Any(field => field.Date is { } date && date.Days.Overlaps(dated.Days)),
        Query.Present present => record.In(present.Element).Any(),
        _ => throw new UnreachableException(),
    };

    private List<int>[] Positions(IReadOnlyList<SearchWord> words, string text)
    {
        var wanted = words.Select(Pattern).ToArray();
        var positions = Array.ConvertAll(wanted, _ => new List<int>());
        var position = 0;
        foreach (var word in new WordScanner(text))
        {
            var forms = WordRules.Forms(word);
            for (var index = 0; index < wanted.Length; index++)
            {
                if (Array.Exists(forms, wanted[index].Accepts))
                {
                    positions[index].Add(position);
                }
            }

            position++;
        }

        return positions;
    }

    private WordPattern Pattern(SearchWord word) => patterns.TryGetValue(word, out var known) ? known : patterns[word] = new WordPattern(word, language);
}
