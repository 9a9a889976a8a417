using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Access.Z3950;

/// <summary>A request that Z39.50 refuses, with the number of its Bib-1 diagnostic.</summary>
internal sealed class Bib1Exception(int code, string details) : OpacException(details)
{
    private const string DiagnosticSet = "1.2.840.10003.4.1";

    /// <summary>For an archive whose outcome is not ok.</summary>
    public static Bib1Exception Of(TargetOutcome outcome) =>
        new(outcome.Status switch { TargetStatus.Partial => 33, TargetStatus.Skipped => 3, _ => outcome.FailureKind == FailureKind.Rejected ? 3 : 109 }, outcome.Sentence);

    /// <summary>Null for a fault that is not the client's to know.</summary>
    public static Bib1Exception? Of(Exception fault) => fault switch
    {
        Bib1Exception own => own,
        NotFoundException => new Bib1Exception(235, fault.Message),
        QueryException => new Bib1Exception(125, fault.Message),
        RequestException => new Bib1Exception(100, fault.Message),
        _ => null,
    };

    /// <summary>The parts of a DefaultDiagFormat.</summary>
    public byte[][] Parts(bool isVersion3) => [Ber.Oid(DiagnosticSet), Ber.Number(code), Ber.Text(CleanText.Excerpt(Message, 1000), isAscii: !isVersion3)];
}
