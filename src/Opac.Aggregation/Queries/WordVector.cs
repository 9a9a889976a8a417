using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// The weighted word forms of a text, for <c>like(…)</c>. A weight depends on the text alone, so that a query means the same in every archive.
/// Weights are whole numbers, so that the index and the Matcher reach the same verdict.
/// </summary>
internal sealed class WordVector
{
    private readonly Dictionary<string, int> counts = [];

    /// <param name="texts">Each with the number of times that it counts.</param>
    public WordVector(IEnumerable<(string Text, int Times)> texts)
    {
        foreach (var (text, times) in texts)
        {
            foreach (var word in new WordScanner(text))
            {
                Array.ForEach(WordRules.Forms(word), form => counts[form] = counts.GetValueOrDefault(form) + times);
            }
        }

        Square = Weights.Sum(one => (long)one.Weight * one.Weight);
    }

    /// <summary>Of its length.</summary>
    public long Square { get; }

    public IEnumerable<(string Form, int Weight)> Weights => counts.Select(one => (one.Key, Weight(one.Key.Length, one.Value)));

    /// <summary>In any language, short words are the common ones. Repeats count by their logarithm.</summary>
    public static int Weight(int length, int count) => Math.Clamp((2 * length) - 5, 1, 12) * (2 + int.Log2(count));

    public double Cosine(long product, long otherSquare) => product == 0 ? 0 : product / Math.Sqrt((double)Square * otherSquare);

    public double Cosine(WordVector other) =>
        Cosine(Weights.Sum(one => other.counts.TryGetValue(one.Form, out var count) ? (long)one.Weight * Weight(one.Form.Length, count) : 0), other.Square);

    /// <summary>The forms of which a text needs one to reach that cosine: all but the lightest, which together cannot.</summary>
    public IEnumerable<string> Essential(double cosine)
    {
        var spared = 0L;
        return [.. Weights.OrderBy(one => one.Weight).SkipWhile(one => (spared += (long)one.Weight * one.Weight) < 0.999 * cosine * cosine * Square).Select(one => one.Form).Reverse()];
    }
}
