using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Oai;

/// <summary>A catalogue cannot give all of its records, so an answer from it would mislead a harvester.</summary>
internal sealed class IncompleteSetException(TargetDefinition catalogue, string reason)
    : OpacException($"The set '{catalogue.Id}' cannot be listed in full. {reason}");
