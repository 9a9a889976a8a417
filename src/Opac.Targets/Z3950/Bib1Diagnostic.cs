using System.Formats.Asn1;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Z3950;

/// <summary>A Bib-1 diagnostic from a server. Servers send only its number, so its meaning is looked up here.</summary>
/// <param name="Details">What the server adds, such as the name of a database, or an empty string.</param>
internal sealed record Bib1Diagnostic(long Code, string Details)
{
    private const long PermanentSystemError = 1;
    private const long TemporarySystemError = 2;
    private const long DatabaseLocked = 29;
    private const long ResourcesExhausted = 31;
    private const long UnspecifiedError = 100;
    private const long DatabaseUnavailable = 109;
    private const long NoSuchDatabase = 235;
    private const long NoRecordsInSearchResponse = 1005;
    private const long NoRecordsInSearchResponseForDatabase = 1006;

    private const int MaxDetailsLength = 200;

    private static readonly Dictionary<long, string> Meanings = new()
    {
        [PermanentSystemError] = "Permanent system error",
        [TemporarySystemError] = "Temporary system error",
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
        [DatabaseLocked] = "One of the databases is locked",
        [30] = "Result set does not exist",
        [ResourcesExhausted] = "Resources exhausted",
        [UnspecifiedError] = "Unspecified error",
        [101] = "Access-control failure",
        [107] = "Query type not supported",
        [108] = "Malformed query",
        [DatabaseUnavailable] = "Database unavailable",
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
        [NoSuchDatabase] = "Database does not exist",
        [236] = "Access to the database denied",
        [238] = "Record not available in the requested syntax",
        [239] = "Record syntax not supported",
    };

    /// <summary>Whether the search has succeeded, and the server only wants a Present for the records.</summary>
    public bool OnlyAsksForPresent => Code is NoRecordsInSearchResponse or NoRecordsInSearchResponseForDatabase;

    private bool IsOutage =>
        Code
            is PermanentSystemError
                or TemporarySystemError
                or DatabaseLocked
                or ResourcesExhausted
                or DatabaseUnavailable
                or NoSuchDatabase;

    /// <summary>Finds the first diagnostic of a search or present response, or gives null if it has none.</summary>
    public static Bib1Diagnostic? FindIn(BerValue response)
    {
        if (response[Z3950Tags.Records.NonSurrogateDiagnostic] is { } only)
        {
            return Read(only);
        }

        var several = response[Z3950Tags.Records.MultipleNonSurDiagnostics]?.Children ?? [];
        return several.Count > 0 ? Read(several[0]) : null;
    }

    /// <param name="diagnostic">A DefaultDiagFormat, which has a diagnostic set, a number and details.</param>
    public static Bib1Diagnostic Read(BerValue diagnostic)
    {
        var code = diagnostic.FindUniversal(UniversalTagNumber.Integer)?.Number ?? UnspecifiedError;
        var details = diagnostic.Children is [_, _, { Children.Count: 0 } addition] ? addition.Text : "";
        return new Bib1Diagnostic(code, details);
    }

    public TargetException AsFailure() =>
        new($"It reports: {this}") { Kind = IsOutage ? FailureKind.Outage : FailureKind.Rejected };

    /// <summary>Gives the diagnostic as a sentence for a researcher.</summary>
    public override string ToString()
    {
        var meaning = Meanings.GetValueOrDefault(Code, "An error");
        var text = Details == "" ? meaning : $"{meaning}: {CleanText.Excerpt(Details, MaxDetailsLength)}";
        return FormattableString.Invariant($"{text} (Z39.50 diagnostic {Code}).");
    }
}
