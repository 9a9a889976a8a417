namespace Opac.Aggregation.Site.Settings;

/// <summary>How the site identifies itself over OAI-PMH.</summary>
/// <param name="Repository">The repository's name within the identifiers of its records.</param>
/// <param name="AdminEmail">The address to which harvesters can write.</param>
internal readonly record struct OaiSettings(string Repository, string AdminEmail);
