using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Z3950;

/// <summary>A Bib-1 diagnostic. It is thrown if it ends the request, or else sent beside the results.</summary>
/// <param name="details">What the diagnostic is about, which the standard calls its "addinfo".</param>
internal sealed class Bib1Exception(Bib1Code code, string details) : OpacException(details)
{
    private const string DiagnosticSetOid = "1.2.840.10003.4.1";
    private const int MaxDetailsLength = 1000;

    /// <summary>Makes the diagnostic for an archive that did not answer a search in full.</summary>
    public static Bib1Exception FromOutcome(TargetOutcome outcome)
    {
        var code = outcome.Status switch
        {
            TargetStatus.Partial => Bib1Code.ValidSubsetOfResultsAvailable,
            TargetStatus.Skipped => Bib1Code.UnsupportedSearch,
            _ when outcome.FailureKind == FailureKind.Rejected => Bib1Code.UnsupportedSearch,
            _ => Bib1Code.DatabaseUnavailable,
        };
        return new Bib1Exception(code, outcome.Sentence);
    }

    /// <summary>Makes the diagnostic for an exception, or returns null if the client is not to be told of it.</summary>
    public static Bib1Exception? FromException(Exception exception) =>
        exception switch
        {
            Bib1Exception diagnostic => diagnostic,
            BusyException => new Bib1Exception(Bib1Code.TemporarySystemError, exception.Message),
            NotFoundException => new Bib1Exception(Bib1Code.DatabaseDoesNotExist, exception.Message),
            QueryException => new Bib1Exception(Bib1Code.MalformedSearchTerm, exception.Message),
            RequestException => new Bib1Exception(Bib1Code.UnspecifiedError, exception.Message),
            _ => null,
        };

    /// <summary>Encodes the parts of a DefaultDiagFormat, whose tag depends on where it stands.</summary>
    public byte[][] EncodeParts(bool isVersion3)
    {
        // Version 2 of the protocol knows only ASCII.
        var text = CleanText.Excerpt(Message, MaxDetailsLength);
        var encodedText = isVersion3 ? Ber.GeneralString(text) : Ber.VisibleString(text);
        return [Ber.Oid(DiagnosticSetOid), Ber.Integer((int)code), encodedText];
    }
}
