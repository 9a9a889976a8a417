namespace Opac.Import.Harvest;

/// <summary>How a harvest treats the catalogue.</summary>
internal sealed record HarvestOptions
{
    /// <summary>Who started the harvest, or null if its schedule did.</summary>
    public string? Author { get; init; }

    /// <summary>Whether all records are fetched again, and those that the source lacks are deleted.</summary>
    public bool IsFull { get; init; }

    /// <summary>Whether someone waits for the harvest's report, as at a command.</summary>
    public bool IsAttended { get; init; }

    /// <summary>Whether the harvest goes on where a guard would stop it.</summary>
    public bool Force { get; init; }
}
