using System.Xml.Linq;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Sru;

/// <summary>A diagnostic in an SRU response, by which a server says what went wrong.</summary>
/// <param name="Code">The last part of the diagnostic's URI, which is its number in the standard's list.</param>
/// <param name="Message">The server's own words, or an empty string.</param>
/// <param name="Details">What the diagnostic is about, such as the name of an index, or an empty string.</param>
internal sealed record SruDiagnostic(string Code, string Message, string Details)
{
    private const string GeneralSystemError = "1";
    private const string TemporarilyUnavailable = "2";
    private const string AuthenticationError = "3";
    private const string PositionOutOfRange = "61";
    private const string UnknownSchema = "66";
    private const string NotAvailableInSchema = "67";
    private const string NoSuchDatabase = "235";

    private const int MaxTextLength = 300;

    private static readonly Dictionary<string, string> Meanings = new()
    {
        [GeneralSystemError] = "General system error",
        [TemporarilyUnavailable] = "System temporarily unavailable",
        [AuthenticationError] = "Authentication error",
        ["5"] = "Unsupported version",
        ["10"] = "Query syntax error",
        ["15"] = "Unsupported context set",
        ["16"] = "Unsupported index",
        ["19"] = "Unsupported relation",
        ["28"] = "Masking character not supported",
        ["35"] = "Term contains only stopwords",
        ["38"] = "Too many boolean operators in query",
        ["47"] = "Cannot process query",
        ["48"] = "Query feature unsupported",
        [PositionOutOfRange] = "First record position out of range",
        [UnknownSchema] = "Unknown schema for retrieval",
        [NotAvailableInSchema] = "Record not available in this schema",
        [NoSuchDatabase] = "Database does not exist",
    };

    public bool RefusesSchema => Code is UnknownSchema or NotAvailableInSchema;

    public bool IsPositionOutOfRange => Code == PositionOutOfRange;

    public static SruDiagnostic Read(XElement diagnostic)
    {
        var uri = diagnostic.FindChild("uri")?.Value.Trim() ?? "";
        var message = diagnostic.FindChild("message")?.Value ?? "";
        var details = diagnostic.FindChild("details")?.Value ?? "";
        return new SruDiagnostic(uri.Split('/')[^1], message, details);
    }

    public TargetException AsFailure()
    {
        var isOutage = Code is GeneralSystemError or TemporarilyUnavailable or AuthenticationError or NoSuchDatabase;
        return new TargetException($"It reports: {this}")
        {
            Kind = isOutage ? FailureKind.Outage : FailureKind.Rejected,
        };
    }

    /// <summary>Gives the diagnostic as a sentence for a researcher.</summary>
    public override string ToString()
    {
        var message = Message == "" ? Meanings.GetValueOrDefault(Code, "An error") : Message;
        var text = Details == "" ? message : $"{message}: {Details}";
        return $"{CleanText.Excerpt(text, MaxTextLength)} (SRU diagnostic {CleanText.Excerpt(Code)}).";
    }
}
