using Opac.Aggregation;

namespace Opac.Access.Api;

/// <summary>A program wants to change a record, and does not say which version of it it has read.</summary>
internal sealed class MissingVersionException()
    : RequestException("Expected the version that came with the record, so that nobody else's edit is overwritten.");
