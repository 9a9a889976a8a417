namespace Opac.Aggregation.Configuration;

/// <summary>What a configuration file would hold, if it were saved.</summary>
/// <param name="Name">Its path within the configuration's folder, with slashes.</param>
/// <param name="Text">Null for its deletion.</param>
internal sealed record FileDraft(string Name, string? Text)
{
    public string PathIn(string folder) => Path.Combine([folder, .. Name.Split('/')]);
}
