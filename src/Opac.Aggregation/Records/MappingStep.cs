namespace Opac.Aggregation.Records;

/// <summary>What one rule read, and what it made of that.</summary>
internal sealed record MappingStep(FieldRule Rule, IReadOnlyList<string> Raw, IReadOnlyList<Field> Mapped);
