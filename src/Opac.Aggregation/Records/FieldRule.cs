using System.Text.RegularExpressions;
using NodaTime;
using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>
/// One <c>&lt;field&gt;</c> of a mapping. It means the same for every source; only the way in which <see cref="From"/>
/// is read differs.
/// </summary>
internal sealed record FieldRule
{
    /// <summary>The element that receives the values.</summary>
    public required Element To { get; init; }

    /// <summary>
    /// The part of the source to read, such as a column or an XPath, or several parts to join. It is empty for a rule
    /// with a fixed <see cref="Value"/>.
    /// </summary>
    public string[] From { get; init; } = [];

    /// <summary>The attribute to read from a web page's element, instead of its text.</summary>
    public string? Attribute { get; init; }

    /// <summary>
    /// Whether <see cref="From"/> is on the record's own page of a web site, not in the list of hits.
    /// </summary>
    public bool IsOnDetailPage { get; init; }

    /// <summary>
    /// What stands between the parts of <see cref="From"/> when they are joined. The default is a space.
    /// </summary>
    public string? Join { get; init; }

    /// <summary>A fixed value that every record gets.</summary>
    public string? Value { get; init; }

    /// <summary>Whether HTML entities such as <c>&amp;auml;</c> are decoded.</summary>
    public bool DecodesEntities { get; init; }

    /// <summary>The separator at which one raw value is split into several.</summary>
    public string? Split { get; init; }

    /// <summary>
    /// Picks the wanted part out of a value or, with a <see cref="Replacement"/>, the parts to replace.
    /// </summary>
    public Regex? Pattern { get; init; }

    public string? Replacement { get; init; }

    /// <summary>Translates whole values, such as codes. A value that it does not list stays as it is.</summary>
    public IReadOnlyDictionary<string, string>? ValueTable { get; init; }

    /// <summary>The value of a record in which the rule finds none.</summary>
    public string? Default { get; init; }

    /// <summary>What the person did, unless the source says so itself.</summary>
    public string? Role { get; init; }

    /// <summary>The part of the source that says what the person did.</summary>
    public string? RoleFrom { get; init; }

    /// <summary>How the source writes its dates.</summary>
    public DateFormat? Format { get; init; }

    /// <summary>
    /// The time zone in which the programme was broadcast. A timestamp with an offset is moved to it.
    /// </summary>
    public DateTimeZone? Zone { get; init; }

    /// <summary>Whether a time of day is dropped, because the source only pretends to know it.</summary>
    public bool KeepsDayOnly { get; init; }

    /// <summary>Whether a source may lack <see cref="From"/> altogether.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Every part of the source that the rule reads.</summary>
    public IEnumerable<string> Sources => RoleFrom is null ? From : From.Append(RoleFrom);

    /// <summary>Whether the rule's values may have words that the source lacks.</summary>
    public bool AddsWords => ValueTable is not null || Default is not null || Replacement is not null || JoinMakesWords;

    // An empty separator fuses two words into a new one.
    private bool JoinMakesWords => Join is not null && (Join == "" || Join.Any(char.IsLetterOrDigit));
}
