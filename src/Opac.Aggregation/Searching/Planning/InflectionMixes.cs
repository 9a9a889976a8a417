namespace Opac.Aggregation.Searching.Planning;

/// <summary>Lists the ways to inflect the words of a query, for an archive that needs a request for each.</summary>
internal static class InflectionMixes
{
    /// <summary>Lists the mixes that differ from what was typed, the likeliest first.</summary>
    /// <param name="maxInflections">How many inflections of each word are used.</param>
    public static List<AskedForms> List(IReadOnlyList<FormsWord> words, int maxInflections)
    {
        List<Mix> mixes = [new Mix(AskedForms.Typed, Distance: 0)];
        foreach (var word in words)
        {
            var inflections = word.DistinctInflections.Take(maxInflections).ToList();
            mixes = [.. mixes, .. mixes.SelectMany(mix => Inflect(mix, word, inflections))];
        }

        return [.. mixes.Skip(1).OrderBy(mix => mix.Distance).Select(mix => mix.Forms)];
    }

    // The first inflection is the other number. Changing that of two words is likelier than a rarer form of one.
    private static IEnumerable<Mix> Inflect(Mix mix, FormsWord word, List<string> inflections) =>
        inflections.Select(
            (inflection, rank) => new Mix(mix.Forms.Replace(word.Word, [inflection]), mix.Distance + 1 + (2 * rank))
        );

    /// <param name="Distance">How far the mix is from what was typed.</param>
    private sealed record Mix(AskedForms Forms, int Distance);
}
