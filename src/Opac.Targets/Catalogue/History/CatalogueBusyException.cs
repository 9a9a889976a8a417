using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.History;

/// <summary>An import is writing to the catalogue, and takes longer than a request can wait.</summary>
internal sealed class CatalogueBusyException()
    : OpacException(LocalizableText.Of("An import is writing to this catalogue, so nothing was saved. Try again soon."))
{
    public static TimeSpan RetryAfter { get; } = TimeSpan.FromSeconds(30);
}
