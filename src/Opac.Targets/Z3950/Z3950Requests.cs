using System.Formats.Asn1;
using Opac.Aggregation;
using static Opac.Targets.Z3950.Z3950Tags;

namespace Opac.Targets.Z3950;

/// <summary>Encodes the messages that the client sends.</summary>
internal static class Z3950Requests
{
    private const string ResultSetName = "default";
    private const int PreferredMessageBytes = Limits.AnswerBytes / 4;
    private const int CloseReasonFinished = 0;

    private static ReadOnlySpan<byte> Versions1To3 => [0b1110_0000];

    private static ReadOnlySpan<byte> SearchAndPresentOptions => [0b1100_0000, 0];

    public static byte[] CreateInit(Z3950ServerSettings server) =>
        Encode(Pdu.InitRequest, writer => WriteInit(writer, server));

    /// <param name="count">So many of the first records may come with the response, which saves a round trip.</param>
    public static byte[] CreateSearch(Z3950ServerSettings server, Rpn query, int count) =>
        Encode(Pdu.SearchRequest, writer => WriteSearch(writer, server, query, count));

    /// <param name="start">The index of the first record, from 0.</param>
    public static byte[] CreatePresent(Z3950ServerSettings server, int start, long count) =>
        Encode(Pdu.PresentRequest, writer => WritePresent(writer, server, start, count));

    public static byte[] CreateClose() =>
        Encode(Pdu.Close, writer => writer.WriteTagged(Close.CloseReason, CloseReasonFinished));

    private static byte[] Encode(int messageTag, Action<AsnWriter> writeContent)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.PushTagged(messageTag))
        {
            writeContent(writer);
        }

        return writer.Encode();
    }

    private static void WriteInit(AsnWriter writer, Z3950ServerSettings server)
    {
        writer.WriteBitString(Versions1To3, unusedBitCount: 5, BerWriting.ContextTag(Init.ProtocolVersion));
        writer.WriteBitString(SearchAndPresentOptions, unusedBitCount: 0, BerWriting.ContextTag(Init.Options));
        writer.WriteTagged(Init.PreferredMessageSize, PreferredMessageBytes);
        writer.WriteTagged(Init.ExceptionalRecordSize, PreferredMessageBytes);
        if (server.User is not null)
        {
            using (writer.PushTagged(Init.IdAuthentication))
            using (writer.PushSequence())
            {
                writer.WriteTagged(IdPass.UserId, server.User);
                writer.WriteTagged(IdPass.Password, server.Password ?? "");
            }
        }

        writer.WriteTagged(Init.ImplementationName, "Opac");
    }

    private static void WriteSearch(AsnWriter writer, Z3950ServerSettings server, Rpn query, int count)
    {
        // A server sends all records of a small set, so many of a medium one, and none of a large one.
        writer.WriteTagged(SearchRequest.SmallSetUpperBound, count);
        writer.WriteTagged(SearchRequest.LargeSetLowerBound, count == 0 ? 1 : int.MaxValue);
        writer.WriteTagged(SearchRequest.MediumSetPresentNumber, count);
        writer.WriteBoolean(true, BerWriting.ContextTag(SearchRequest.ReplaceIndicator));
        writer.WriteTagged(SearchRequest.ResultSetName, ResultSetName);
        using (writer.PushTagged(SearchRequest.DatabaseNames))
        {
            foreach (var database in server.Databases)
            {
                writer.WriteTagged(DatabaseName, database);
            }
        }

        WriteElementSetName(writer, SearchRequest.SmallSetElementSetNames, server);
        WriteElementSetName(writer, SearchRequest.MediumSetElementSetNames, server);
        writer.WriteObjectIdentifier(server.Syntax, BerWriting.ContextTag(SearchRequest.PreferredRecordSyntax));
        using (writer.PushTagged(SearchRequest.Query))
        {
            // The planner sends no word that the server's character set lacks.
            query.WriteQuery(writer, text => server.EncodeQuery(text)!);
        }
    }

    private static void WritePresent(AsnWriter writer, Z3950ServerSettings server, int start, long count)
    {
        writer.WriteTagged(ResultSetId, ResultSetName);
        writer.WriteTagged(PresentRequest.ResultSetStartPoint, start + 1L);
        writer.WriteTagged(PresentRequest.NumberOfRecordsRequested, count);
        WriteElementSetName(writer, PresentRequest.SimpleRecordComposition, server);
        writer.WriteObjectIdentifier(server.Syntax, BerWriting.ContextTag(PresentRequest.PreferredRecordSyntax));
    }

    private static void WriteElementSetName(AsnWriter writer, int tag, Z3950ServerSettings server)
    {
        if (string.IsNullOrEmpty(server.ElementSetName))
        {
            return;
        }

        using (writer.PushTagged(tag))
        {
            writer.WriteTagged(ElementSetNames.GenericElementSetName, server.ElementSetName);
        }
    }
}
