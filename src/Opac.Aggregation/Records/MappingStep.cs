namespace Opac.Aggregation.Records;

/// <summary>What one rule of a mapping read from a source, and the fields that it made of that.</summary>
internal sealed record MappingStep(FieldRule Rule, IReadOnlyList<string> RawValues, IReadOnlyList<Field> Fields);
