using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries;

/// <summary>
/// The weighted word forms of a text, for <c>like(…)</c>. A weight depends on the text alone, so that a query means the
/// same in every archive. Weights are whole numbers, so that the index and the <see cref="Matcher"/> reach the same
/// verdict.
/// </summary>
internal sealed class WordVector
{
    private const int MinLengthFactor = 1;
    private const int MaxLengthFactor = 12;

    // Staying a little below a bound keeps rounding from dropping a form that a hit may depend on.
    private const double RoundingMargin = 0.999;

    private readonly Dictionary<string, int> countByForm = [];
    private readonly long squaredLength;

    public WordVector(IEnumerable<RepeatedText> texts)
    {
        foreach (var text in texts)
        {
            CountForms(text);
        }

        squaredLength = Weights.Sum(component => component.SquaredWeight);
    }

    public IEnumerable<WeightedForm> Weights =>
        countByForm.Select(entry => new WeightedForm(entry.Key, ComputeWeight(entry.Key.Length, entry.Value)));

    /// <summary>Weighs a form by its length and by how often it occurs.</summary>
    public static int ComputeWeight(int length, int count)
    {
        // In any language, short words are the common ones. The factor rises from three letters to nine.
        var lengthFactor = Math.Clamp((2 * length) - 5, MinLengthFactor, MaxLengthFactor);

        // Repeats count only by their logarithm.
        var countFactor = 2 + int.Log2(count);
        return lengthFactor * countFactor;
    }

    /// <summary>
    /// Computes the cosine with a vector of which only the dot product and the squared length are known.
    /// </summary>
    public double Cosine(long dotProduct, long otherSquaredLength) =>
        dotProduct == 0 ? 0 : dotProduct / Math.Sqrt((double)squaredLength * otherSquaredLength);

    public double Cosine(WordVector other)
    {
        var dotProduct = Weights.Sum(component => (long)component.Weight * other.GetWeight(component.Form));
        return Cosine(dotProduct, other.squaredLength);
    }

    /// <summary>
    /// Returns the forms of which a text needs at least one to reach a cosine, with the heaviest first. These are all
    /// but the lightest forms, which cannot reach it even together.
    /// </summary>
    public IEnumerable<string> FindEssentialForms(double cosine)
    {
        var neededSquares = RoundingMargin * cosine * cosine * squaredLength;
        var squaresSoFar = 0L;
        var essentialForms = new List<string>();
        foreach (var component in Weights.OrderBy(component => component.Weight))
        {
            squaresSoFar += component.SquaredWeight;
            if (squaresSoFar >= neededSquares)
            {
                essentialForms.Add(component.Form);
            }
        }

        essentialForms.Reverse();
        return essentialForms;
    }

    private void CountForms(RepeatedText text)
    {
        foreach (var word in new WordScanner(text.Text))
        {
            foreach (var form in WordRules.GetForms(word))
            {
                countByForm[form] = countByForm.GetValueOrDefault(form) + text.Times;
            }
        }
    }

    private int GetWeight(string form) =>
        countByForm.TryGetValue(form, out var count) ? ComputeWeight(form.Length, count) : 0;
}
