using System.Formats.Asn1;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Z3950;

/// <summary>A Bib-1 diagnostic. Servers send only its number.</summary>
internal sealed record Diagnostic(long Code, string Details)
{
    private static readonly Dictionary<long, string> Meanings = new()
    {
        [1] = "Permanent system error",
        [2] = "Temporary system error",
        [3] = "Unsupported search",
        [4] = "Terms are only stop words",
        [5] = "Too many words",
        [6] = "Too many Boolean operators",
        [7] = "Too many truncated words",
        [9] = "Truncated words too short",
        [11] = "Too many characters in the search",
        [12] = "Too many records retrieved",
        [13] = "Present request out of range",
        [14] = "System error in presenting records",
        [15] = "Record not authorised to be sent",
        [16] = "Record exceeds the preferred message size",
        [17] = "Record exceeds the maximum record size",
        [25] = "Element set name not valid for this database",
        [27] = "Result set no longer exists",
        [29] = "One of the databases is locked",
        [30] = "Result set does not exist",
        [31] = "Resources exhausted",
        [100] = "Unspecified error",
        [101] = "Access-control failure",
        [107] = "Query type not supported",
        [108] = "Malformed query",
        [109] = "Database unavailable",
        [110] = "Operator unsupported",
        [111] = "Too many databases",
        [113] = "Unsupported attribute type",
        [114] = "Unsupported Use attribute",
        [116] = "Use attribute required",
        [117] = "Unsupported Relation attribute",
        [118] = "Unsupported Structure attribute",
        [119] = "Unsupported Position attribute",
        [120] = "Unsupported Truncation attribute",
        [121] = "Unsupported attribute set",
        [122] = "Unsupported Completeness attribute",
        [123] = "Unsupported attribute combination",
        [125] = "Malformed search term",
        [126] = "Illegal term value for the attribute",
        [227] = "No data available in the requested record syntax",
        [235] = "Database does not exist",
        [236] = "Access to the database denied",
        [238] = "Record not available in the requested syntax",
        [239] = "Record syntax not supported",
    };

    /// <summary>The first diagnostic of a search or present response.</summary>
    public static Diagnostic? In(BerValue response) => (response[130] ?? (response[205]?.Children is [var first, ..] ? first : null)) is { } found ? Read(found) : null;

    public static Diagnostic Read(BerValue format) =>
        new(format.Universal(UniversalTagNumber.Integer)?.Number ?? 100, format.Children is [_, _, { Children: [] } details] ? details.Text : "");

    public TargetException AsFailure() => new($"It reports: {this}") { Kind = Code is 1 or 2 or 29 or 31 or 109 or 235 ? FailureKind.Outage : FailureKind.Rejected };

    public override string ToString() =>
        FormattableString.Invariant($"{Meanings.GetValueOrDefault(Code, "An error")}{(Details == "" ? "" : $": {CleanText.Excerpt(Details, 200)}")} (Z39.50 diagnostic {Code}).");
}
