namespace Opac.Aggregation.Configuration;

/// <summary>What a configuration file would hold if it were saved.</summary>
/// <param name="Name">The file's path within the configuration's folder, with slashes.</param>
/// <param name="Text">The file's new text, or null to delete the file.</param>
internal sealed record FileDraft(string Name, string? Text)
{
    public string PathIn(string folder) => Path.Combine([folder, .. Name.Split('/')]);
}
