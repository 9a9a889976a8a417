namespace Opac.Targets.Catalogue.History;

/// <summary>What came of an edit.</summary>
/// <param name="Record">The record as it is afterwards.</param>
/// <param name="ChangeSet">The number of the edit's change set, or null if it changed nothing.</param>
internal sealed record EditResult(EditableRecord Record, long? ChangeSet);
