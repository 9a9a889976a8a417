namespace Opac.Targets.Sql;

/// <summary>A column of a statement's result, as the database describes it.</summary>
/// <param name="Type">The database's own name for its type.</param>
internal sealed record ResultColumn(string Name, string Type);
