using Opac.Aggregation.Records;

namespace Opac.Aggregation.Searching.Ranking;

/// <summary>How often one element of a record has a searched word.</summary>
/// <param name="Count">The plain number of occurrences.</param>
/// <param name="Frequency">What they count for, by the element's weight and by the form that they have.</param>
/// <param name="TypedFrequency">The part of that which is in the typed form.</param>
/// <param name="IsUbiquitous">Whether nearly every record of the archive has the word there.</param>
internal readonly record struct ElementFrequency(
    Element Element,
    int Count,
    float Frequency,
    float TypedFrequency,
    bool IsUbiquitous
)
{
    public override string ToString()
    {
        var form = TypedFrequency == 0 ? " in another form" : "";
        var ubiquity = IsUbiquitous ? " as in nearly every record" : "";
        return FormattableString.Invariant($"{Count} in {Element}{form}{ubiquity}");
    }
}
