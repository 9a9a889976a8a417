using System.Text.RegularExpressions;
using NodaTime;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>One <c>&lt;field&gt;</c> of a mapping. It means the same for every source; only the reading of <see cref="From"/> differs.</summary>
internal sealed class FieldRule
{
    public required Element To { get; init; }

    /// <summary>One source, or several to join. Empty for a fixed <see cref="Value"/>.</summary>
    public IReadOnlyList<string> From { get; init; } = [];

    public string? Join { get; init; }

    public string? Value { get; init; }

    public bool DecodesEntities { get; init; }

    public string? Split { get; init; }

    public Regex? Pattern { get; init; }

    public string? Replacement { get; init; }

    public IReadOnlyDictionary<string, string>? Table { get; init; }

    public string? Default { get; init; }

    public string? Role { get; init; }

    public DateFormat? Format { get; init; }

    /// <summary>Where the programme was broadcast: a timestamp with an offset is moved to this zone.</summary>
    public DateTimeZone? Zone { get; init; }

    /// <summary>Whether a time of day is dropped, because the source only pretends to know it.</summary>
    public bool KeepsDayOnly { get; init; }

    /// <summary>Whether a source may lack <see cref="From"/> altogether.</summary>
    public bool IsOptional { get; init; }
}
