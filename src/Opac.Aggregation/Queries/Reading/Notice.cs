using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Reading;

/// <summary>Tells a researcher how a query was read or loosened.</summary>
/// <param name="Code">One of the <see cref="NoticeCodes"/>, by which programs tell notices apart.</param>
internal sealed record Notice(string Code, LocalizableText Message)
{
    /// <summary>The change to the typed text that the notice offers, or null if it offers none.</summary>
    public Rewording? Offer { get; init; }
}
