namespace Opac.Import.Harvest;

/// <summary>The parts of the identifier under which an Opac offers a record through OAI-PMH.</summary>
/// <param name="Set">The id of the record's catalogue.</param>
/// <param name="Identifier">The record's identifier in that catalogue.</param>
internal readonly record struct OaiIdentifier(string Set, string Identifier);
