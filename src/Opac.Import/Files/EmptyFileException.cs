using Opac.Aggregation;

namespace Opac.Import.Files;

/// <summary>A file holds nothing at all, not even a header.</summary>
internal sealed class EmptyFileException(string message) : OpacException(message);
