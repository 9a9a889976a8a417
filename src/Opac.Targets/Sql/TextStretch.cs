namespace Opac.Targets.Sql;

/// <summary>The texts of one length from a first to a last, as the database measures and sorts them.</summary>
internal readonly record struct TextStretch(int Length, string First, string Last);
