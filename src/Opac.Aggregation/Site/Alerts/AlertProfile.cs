namespace Opac.Aggregation.Site.Alerts;

/// <summary>A saved search whose owner is told of its new hits. It is a row of <c>profiles</c>.</summary>
internal sealed record AlertProfile
{
    /// <summary>The profile's id, which is 0 until it has been saved.</summary>
    public long Id { get; init; }

    public long UserId { get; init; }

    public string Name { get; init; } = "";

    public bool IsPaused { get; init; }

    /// <summary>How many matches since the last digest were past the limit, and so were only counted.</summary>
    public long Unlisted { get; init; }

    /// <summary>Why the profile's query could not be run in full the last time, or null if it could.</summary>
    public string? Warning { get; init; }

    /// <summary>The <see cref="ProfileDefinition"/> as it is stored, in JSON.</summary>
    public string Definition { get; init; } = "";

    /// <summary>
    /// When the profile was started, paused and resumed, in the format of <see cref="ProfileMarks"/>.
    /// </summary>
    public string Marks { get; init; } = "";

    /// <summary>What the profile searches for. It is decoded on each use.</summary>
    public ProfileDefinition DecodedDefinition => ProfileDefinition.Decode(Definition);
}
