using Opac.Aggregation.Records;

namespace Opac.Import.Files;

/// <summary>What a file shows of having been cut off in one of its rows or records.</summary>
/// <param name="Cause">
/// What was noticed, as the end of a sentence. That of a sign that only makes a cut possible has no full stop,
/// since the evidence from the store follows it.
/// </param>
internal sealed record CutSign(CutCertainty Certainty, string Cause)
{
    /// <summary>The elements whose values a cut at this place would shorten or drop. Null stands for all.</summary>
    public IReadOnlySet<Element>? Elements { get; init; }

    /// <summary>The last cell of a row, before it is mapped. It is empty in other formats.</summary>
    public string LastCell { get; init; } = "";

    public static CutSign Certain(string cause) => new(CutCertainty.Certain, cause);

    public bool MayAffect(Element element) => Elements is null || Elements.Contains(element);
}
