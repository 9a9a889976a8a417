using Opac.Aggregation;

namespace Opac.Targets.Catalogue;

/// <summary>
/// A catalogue's store or index is lost, damaged or out of reach. The message is for administrators, and may name
/// paths, so an entrance logs it and does not show it to others.
/// </summary>
internal sealed class UnusableCatalogueException(string message, Exception? cause = null)
    : OpacException(message, cause);
