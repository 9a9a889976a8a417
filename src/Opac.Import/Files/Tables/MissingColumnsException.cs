using Opac.Aggregation;

namespace Opac.Import.Files.Tables;

/// <summary>A table lacks columns that whole records need, but has the one by which it could update them.</summary>
internal sealed class MissingColumnsException(string message) : OpacException(message);
