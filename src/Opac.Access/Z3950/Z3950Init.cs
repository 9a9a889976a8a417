using Opac.Aggregation;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>The Init service, which settles the version, the options, the message size and the character set.</summary>
internal static class Z3950Init
{
    private const int MinMessageBytes = 1024;
    private const int MaxMessageBytes = Limits.AnswerBytes / 2;

    // These are bits of the protocol version.
    private const int Version1 = 0;
    private const int Version2 = 1;
    private const int Version3 = 2;

    // These are bits of the options.
    private const int Search = 0;
    private const int Present = 1;
    private const int DeleteResultSet = 2;
    private const int Scan = 7;
    private const int NamedResultSets = 14;
    private const int Negotiation = 17;

    private const string UserInformationOid = "1.2.840.10003.10.3";
    private const string DiagnosticFormatOid = "1.2.840.10003.4.2";
    private const string CharacterSetNegotiationOid = "1.2.840.10003.15.3";
    private const string Utf8Oid = "1.0.10646.1.0.8";

    private static readonly int[] SupportedOptions =
    [
        Search,
        Present,
        DeleteResultSet,
        Scan,
        NamedResultSets,
        Negotiation,
    ];

    public static Z3950Agreement Negotiate(BerValue request)
    {
        var isVersion3 = HasBit(request.GetRequired(Z3950Tags.Init.ProtocolVersion), Version3);
        var preferredSize = request.GetRequired(Z3950Tags.Init.PreferredMessageSize).Number;
        return new Z3950Agreement(isVersion3, (int)Math.Clamp(preferredSize, MinMessageBytes, MaxMessageBytes));
    }

    /// <summary>Encodes the parts of the response.</summary>
    /// <param name="rejection">Why the client may not go on, or null if it is accepted.</param>
    public static byte[]?[] EncodeResponse(BerValue request, Z3950Agreement agreement, Bib1Exception? rejection)
    {
        var requestedOptions = request.GetRequired(Z3950Tags.Init.Options);
        var options = SupportedOptions.Where(option => HasBit(requestedOptions, option));
        int[] versions = agreement.IsVersion3 ? [Version1, Version2, Version3] : [Version1, Version2];
        var opacVersion = typeof(Z3950Init).Assembly.GetName().Version!.ToString(fieldCount: 3);
        return
        [
            Ber.BitString(Z3950Tags.Init.ProtocolVersion, versions),
            Ber.BitString(Z3950Tags.Init.Options, options),
            Ber.Integer(Z3950Tags.Init.PreferredMessageSize, agreement.MessageBytes),
            Ber.Integer(Z3950Tags.Init.ExceptionalRecordSize, Limits.AnswerBytes),
            Ber.Boolean(Z3950Tags.Init.Result, rejection is null),
            Ber.Text(Z3950Tags.Init.ImplementationName, "Opac"),
            Ber.Text(Z3950Tags.Init.ImplementationVersion, opacVersion),
            rejection is null ? null : EncodeRejection(rejection, agreement),
            HasBit(requestedOptions, Negotiation) ? EncodeChoiceOfUtf8() : null,
        ];
    }

    private static bool HasBit(BerValue bitString, int bit)
    {
        // The first byte only says how many bits of the last are unused.
        var bytes = bitString.Bytes.Span;
        var index = 1 + (bit / 8);
        return index < bytes.Length && (bytes[index] & (0x80 >> (bit % 8))) != 0;
    }

    /// <summary>An Init response has no part for a diagnostic, so it goes into the user information.</summary>
    private static byte[] EncodeRejection(Bib1Exception rejection, Z3950Agreement agreement)
    {
        var defaultFormat = Ber.Tagged(Tags.DefaultDiagRec, rejection.EncodeParts(agreement.IsVersion3));
        var entry = Ber.Sequence(Ber.Tagged(Tags.Diagnostic, defaultFormat));
        var information = EncodeOtherInformation(DiagnosticFormatOid, Ber.Sequence(entry));
        return Ber.Tagged(Z3950Tags.Init.UserInformationField, Ber.ExternalValue(UserInformationOid, information));
    }

    /// <summary>Answers a negotiation with UTF-8, for the records too, whatever the client has proposed.</summary>
    private static byte[] EncodeChoiceOfUtf8()
    {
        var utf8 = Ber.Tagged(Tags.Iso10646, Ber.Oid(Utf8Oid, Tags.EncodingLevel));
        var response = Ber.Tagged(
            Tags.TargetResponse,
            Ber.Tagged(Tags.SelectedCharSets, utf8),
            Ber.Boolean(Tags.RecordsInSelectedCharSets, value: true)
        );
        return EncodeOtherInformation(CharacterSetNegotiationOid, response);
    }

    /// <summary>Encodes an OtherInformation with one externally defined part.</summary>
    private static byte[] EncodeOtherInformation(string oid, byte[] value)
    {
        var content = Ber.Tagged(Z3950Tags.External.SingleAsn1Type, value);
        var part = Ber.Tagged(Tags.ExternallyDefinedInfo, Ber.Oid(oid), content);
        return Ber.Tagged(Z3950Tags.OtherInformation, Ber.Sequence(part));
    }

    /// <summary>The context tags that only an Init response needs, with the standard's names.</summary>
    private static class Tags
    {
        // This is a part of an OtherInformation.
        public const int ExternallyDefinedInfo = 4;

        // These are parts of a DiagnosticFormat.
        public const int Diagnostic = 1;
        public const int DefaultDiagRec = 1;

        // These are parts of a CharSetandLanguageNegotiation.
        public const int TargetResponse = 2;
        public const int SelectedCharSets = 1;
        public const int Iso10646 = 2;
        public const int EncodingLevel = 2;
        public const int RecordsInSelectedCharSets = 3;
    }
}
