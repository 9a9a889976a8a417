using System.Formats.Asn1;
using System.Xml;
using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;
using Opac.Targets.Marc;
using static Opac.Targets.Z3950.Z3950Tags;

namespace Opac.Targets.Z3950;

/// <summary>
/// Maps the records that a Z39.50 server sends. Their content tells their format, because servers answer in another
/// syntax than was asked for, and label it freely.
/// </summary>
internal sealed class Z3950RecordReader(Z3950ServerSettings server, RecordFormats formats)
{
    private const int MaxParserMessageLength = 200;

    /// <param name="namePlusRecord">One entry of a response's list of records.</param>
    /// <exception cref="RecordRejectedException">The entry is a diagnostic, or its record cannot be read.</exception>
    public Record Read(BerValue namePlusRecord, bool keepsRawValues)
    {
        var record = namePlusRecord.GetRequired(NamePlusRecord.Record);
        if (record[NamePlusRecord.SurrogateDiagnostic]?.Children is [var diagnostic])
        {
            throw new RecordRejectedException(Bib1Diagnostic.Read(diagnostic).ToString());
        }

        var external = record[NamePlusRecord.RetrievalRecord]?.FindUniversal(UniversalTagNumber.External);
        var octets = external?[External.OctetAligned];
        var content = octets ?? FindString(external);
        if (content is null)
        {
            throw new RecordRejectedException("its syntax is not MARC, XML or SUTRS.");
        }

        var bytes = content.Bytes.Span;
        if (LooksLikeXml(bytes))
        {
            return formats.Map(ParseXml(bytes), keepsRawValues);
        }

        // Where MARC was asked for, other plain bytes are taken for a broken MARC record rather than for text.
        if (LooksLikeMarc(bytes) || (server.SendsMarc && octets is not null))
        {
            return formats.Map(Iso2709.Read(bytes, server.RecordEncoding), keepsRawValues);
        }

        return formats.Map(server.RecordEncoding?.GetString(bytes) ?? content.Text, keepsRawValues);
    }

    /// <summary>Finds the string as which SUTRS comes. A structured record, such as GRS-1, is a sequence.</summary>
    private static BerValue? FindString(BerValue? external)
    {
        if (external?[External.SingleAsn1Type]?.Children is not [var value])
        {
            return null;
        }

        return value.IsUniversal && value.Tag != (int)UniversalTagNumber.Sequence ? value : null;
    }

    private static bool LooksLikeXml(ReadOnlySpan<byte> bytes) =>
        bytes.TrimStart("\uFEFF \r\n\t"u8).StartsWith((byte)'<');

    private static bool LooksLikeMarc(ReadOnlySpan<byte> bytes) =>
        bytes.ContainsAny(Iso2709.FieldTerminator, Iso2709.RecordTerminator);

    private XElement ParseXml(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return SafeXml.LoadAnswer(bytes.ToArray(), server.RecordEncoding);
        }
        catch (XmlException exception)
        {
            var message = CleanText.Excerpt(exception.Message, MaxParserMessageLength);
            throw new RecordRejectedException($"it is not well-formed XML: {message}");
        }
    }
}
