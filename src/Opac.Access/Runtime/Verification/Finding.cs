namespace Opac.Access.Runtime.Verification;

/// <summary>What one check has found.</summary>
/// <param name="Subject">The name of the database, or the id of the catalogue.</param>
/// <param name="Text">What is sound; or what is damaged, and what to do about it.</param>
internal sealed record Finding(string Subject, string Text, bool IsDamage = false);
