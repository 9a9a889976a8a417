namespace Opac.Aggregation.Queries;

/// <summary>One component of a <see cref="WordVector"/>: a word form and its weight.</summary>
internal readonly record struct WeightedForm(string Form, int Weight)
{
    public long SquaredWeight => (long)Weight * Weight;
}
