using System.Formats.Asn1;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Searching.Callers;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>The Scan service, which lists the terms of an index around a given one.</summary>
internal sealed class Z3950Scans(SearchService search, Caller caller, Z3950Agreement agreement)
{
    private enum ScanStatus
    {
        Success = 0,

        /// <summary>The standard's "partial-4": the server could not supply all the terms.</summary>
        CutByServer = 4,

        /// <summary>The standard's "partial-5": the index has fewer terms than were asked for.</summary>
        CutByEndOfIndex = 5,
        Failure = 6,
    }

    /// <returns>The parts of the response.</returns>
    /// <exception cref="InvalidDataException">The request is malformed.</exception>
    public async Task<byte[]?[]> ScanAsync(BerValue request, CancellationToken cancellation)
    {
        try
        {
            RpnTerm.RequireBib1(request.FindUniversal(UniversalTagNumber.ObjectIdentifier));
            var term = RpnTerm.Read(request.GetRequired(Z3950Tags.Term.AttributesPlusTerm), search.Settings.Elements);
            var element = term.Elements[0];
            var count = request.GetRequired(Z3950Tags.ScanRequest.NumberOfTermsRequested).Number;
            var position = request[Z3950Tags.ScanRequest.PreferredPositionInResponse]?.Number ?? 1;
            var stepSize = request[Z3950Tags.ScanRequest.StepSize]?.Number ?? 0;
            Validate(element, count, position, stepSize);

            var databaseNames = request.GetRequired(Z3950Tags.ScanRequest.DatabaseNames);
            var browseService = search.BrowseServiceFor(Z3950Databases.Resolve(databaseNames, search, caller), caller);
            var scan = await browseService.ScanAsync(element, term.Text, (int)position, (int)count, cancellation);
            return EncodeResponse(scan, ChooseStatus(scan, count));
        }
        catch (Exception exception) when (Bib1Exception.FromException(exception) is { } diagnostic)
        {
            return
            [
                Ber.Integer(Z3950Tags.ScanResponse.ScanStatus, (int)ScanStatus.Failure),
                Ber.Integer(Z3950Tags.ScanResponse.NumberOfEntriesReturned, 0),
                Ber.Tagged(Z3950Tags.ScanResponse.Entries, EncodeDiagnostics([diagnostic])),
            ];
        }
    }

    private static void Validate(Element? element, long count, long position, long stepSize)
    {
        if (stepSize != 0)
        {
            throw new Bib1Exception(Bib1Code.OnlyZeroStepSizeSupportedForScan, "");
        }

        if (count is < 0 or > Limits.PageSize)
        {
            throw new Bib1Exception(Bib1Code.ScanTooManyTermsRequested, $"{Limits.PageSize}");
        }

        if (position < 0 || position > count + 1)
        {
            throw new Bib1Exception(Bib1Code.ScanUnsupportedPositionInResponse, $"{position}");
        }

        if (element is { IsDate: true })
        {
            throw new Bib1Exception(Bib1Code.ScanTermListNotSupported, "Dates cannot be scanned.");
        }
    }

    private static ScanStatus ChooseStatus(TermScan scan, long requestedCount)
    {
        if (scan.MissingArchives.Count > 0)
        {
            return scan.Terms.Count == 0 ? ScanStatus.Failure : ScanStatus.CutByServer;
        }

        return scan.Terms.Count < requestedCount ? ScanStatus.CutByEndOfIndex : ScanStatus.Success;
    }

    private static Bib1Exception DiagnoseMissingArchive(MissingArchive missing)
    {
        var code = missing.Archive.IsLive ? Bib1Code.ScanTermListNotSupported : Bib1Code.DatabaseUnavailable;
        return new Bib1Exception(code, missing.Reason);
    }

    private static byte[] EncodeEntry(Heading term) =>
        Ber.Tagged(
            Z3950Tags.ListEntries.TermInfo,
            Ber.Text(Z3950Tags.Term.General, term.Text),
            Ber.Integer(Z3950Tags.ListEntries.GlobalOccurrences, term.Count)
        );

    private byte[]?[] EncodeResponse(TermScan scan, ScanStatus status)
    {
        var entries = Ber.Tagged(Z3950Tags.ListEntries.Entries, scan.Terms.Select(EncodeEntry));
        var diagnostics = EncodeDiagnostics([.. scan.MissingArchives.Select(DiagnoseMissingArchive)]);
        return
        [
            Ber.Integer(Z3950Tags.ScanResponse.StepSize, 0),
            Ber.Integer(Z3950Tags.ScanResponse.ScanStatus, (int)status),
            Ber.Integer(Z3950Tags.ScanResponse.NumberOfEntriesReturned, scan.Terms.Count),
            Ber.Integer(Z3950Tags.ScanResponse.PositionOfTerm, scan.Position),
            Ber.Tagged(Z3950Tags.ScanResponse.Entries, entries, diagnostics),
        ];
    }

    private byte[]? EncodeDiagnostics(List<Bib1Exception> diagnostics)
    {
        if (diagnostics.Count == 0)
        {
            return null;
        }

        var encoded = diagnostics.Select(diagnostic => Ber.Sequence(diagnostic.EncodeParts(agreement.IsVersion3)));
        return Ber.Tagged(Z3950Tags.ListEntries.NonsurrogateDiagnostics, encoded);
    }
}
