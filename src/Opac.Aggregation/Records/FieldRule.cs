using System.Text.RegularExpressions;
using NodaTime;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>One <c>&lt;field&gt;</c> of a mapping. It means the same for every source; only the reading of <see cref="From"/> differs.</summary>
internal sealed record FieldRule
{
    public required Element To { get; init; }

    /// <summary>One source, or several to join. Empty for a fixed <see cref="Value"/>.</summary>
    public string[] From { get; init; } = [];

    /// <summary>On a web page: the attribute to read instead of the text.</summary>
    public string? Attribute { get; init; }

    /// <summary>On a web site: whether <see cref="From"/> is on the record's own page.</summary>
    public bool IsOnDetailPage { get; init; }

    public string? Join { get; init; }

    public string? Value { get; init; }

    public bool DecodesEntities { get; init; }

    public string? Split { get; init; }

    public Regex? Pattern { get; init; }

    public string? Replacement { get; init; }

    public IReadOnlyDictionary<string, string>? Table { get; init; }

    public string? Default { get; init; }

    public string? Role { get; init; }

    /// <summary>Where the source says what the person did.</summary>
    public string? RoleFrom { get; init; }

    public DateFormat? Format { get; init; }

    /// <summary>Where the programme was broadcast: a timestamp with an offset is moved to this zone.</summary>
    public DateTimeZone? Zone { get; init; }

    /// <summary>Whether a time of day is dropped, because the source only pretends to know it.</summary>
    public bool KeepsDayOnly { get; init; }

    /// <summary>Whether a source may lack <see cref="From"/> altogether.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Everything that it reads.</summary>
    public IEnumerable<string> Sources => RoleFrom is null ? From : From.Append(RoleFrom);

    /// <summary>Whether its values may have words that the source lacks.</summary>
    public bool AddsWords => Table is not null || Default is not null || Replacement is not null || Join == "" || (Join?.Any(char.IsLetterOrDigit) ?? false);
}
