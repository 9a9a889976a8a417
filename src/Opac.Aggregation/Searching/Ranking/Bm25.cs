using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>The formulas and weights of ranking, which indexes and the <see cref="RecordScorer"/> share.</summary>
internal static class Bm25
{
    /// <summary>
    /// What is left of a word's frequency where it stands only in a value that nearly every record of its archive has.
    /// </summary>
    public const float UbiquitousFrequency = 0.01f;

    /// <summary>How much a word counts as a part of a compound, beside the word on its own.</summary>
    public const float CompoundFrequency = 0.5f;

    // BM25 calls these two parameters k1 and b.
    private const float Saturation = 1.2f;
    private const float LengthWeight = 0.75f;

    private const int PeopleAndSubjectWeight = 2;

    /// <summary>Says how many times each word of an element counts in a search of all elements.</summary>
    public static int WeightOf(Element element) =>
        element.BaseName switch
        {
            "title" => Record.TitleWeight,
            "creator" or "contributor" or "subject" => PeopleAndSubjectWeight,
            _ => 1,
        };

    /// <summary>Computes how much a word says, from how many of the records have it.</summary>
    public static float Rarity(double recordsWithWord, long records)
    {
        var withWord = Math.Min(recordsWithWord, records);
        return (float)Math.Log(1 + ((records - withWord + 0.5) / (withWord + 0.5)));
    }

    /// <summary>
    /// Turns the difference of two scores into the odds of their records being wanted. BM25 is the logarithm of such
    /// odds, once the factor that all scores share is put back.
    /// </summary>
    public static double ToOdds(float scoreDifference) => Math.Exp(scoreDifference * (Saturation + 1));

    /// <summary>Computes the frequency at which a word earns half of its weight, in a text of some length.</summary>
    public static float HalfwayFrequency(float length, float averageLength) =>
        Saturation * (1 - LengthWeight + (LengthWeight * length / averageLength));

    /// <summary>Computes the share of its weight that a word earns, from 0 to 1.</summary>
    public static float Saturate(float frequency, float halfwayFrequency) => frequency / (frequency + halfwayFrequency);

    /// <summary>
    /// Computes that share for a word with several forms, of which the typed one earns a share by itself.
    /// </summary>
    public static float Saturate(float frequency, float typedFrequency, float typedFormShare, float halfwayFrequency) =>
        ((1 - typedFormShare) * Saturate(frequency, halfwayFrequency))
        + (typedFormShare * Saturate(typedFrequency, halfwayFrequency));
}
