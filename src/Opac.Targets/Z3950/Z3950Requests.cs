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
        Encode(Pdu.Close, writer => writer.Write(Close.CloseReason, CloseReasonFinished));

    private static byte[] Encode(int messageTag, Action<AsnWriter> writeContent)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.Open(messageTag))
        {
            writeContent(writer);
        }

        return writer.Encode();
    }

    private static void WriteInit(AsnWriter writer, Z3950ServerSettings server)
    {
        writer.WriteBitString(Versions1To3, unusedBitCount: 5, BerWriting.Context(Init.ProtocolVersion));
        writer.WriteBitString(SearchAndPresentOptions, unusedBitCount: 0, BerWriting.Context(Init.Options));
        writer.Write(Init.PreferredMessageSize, PreferredMessageBytes);
        writer.Write(Init.ExceptionalRecordSize, PreferredMessageBytes);
        if (server.User is not null)
        {
            using (writer.Open(Init.IdAuthentication))
            using (writer.PushSequence())
            {
                writer.Write(IdPass.UserId, server.User);
                writer.Write(IdPass.Password, server.Password ?? "");
            }
        }

        writer.Write(Init.ImplementationName, "Opac");
    }

    private static void WriteSearch(AsnWriter writer, Z3950ServerSettings server, Rpn query, int count)
    {
        // A server sends all records of a small set, so many of a medium one, and none of a large one.
        writer.Write(SearchRequest.SmallSetUpperBound, count);
        writer.Write(SearchRequest.LargeSetLowerBound, count == 0 ? 1 : int.MaxValue);
        writer.Write(SearchRequest.MediumSetPresentNumber, count);
        writer.WriteBoolean(true, BerWriting.Context(SearchRequest.ReplaceIndicator));
        writer.Write(SearchRequest.ResultSetName, ResultSetName);
        using (writer.Open(SearchRequest.DatabaseNames))
        {
            foreach (var database in server.Databases)
            {
                writer.Write(DatabaseName, database);
            }
        }

        WriteElementSetName(writer, SearchRequest.SmallSetElementSetNames, server);
        WriteElementSetName(writer, SearchRequest.MediumSetElementSetNames, server);
        writer.WriteObjectIdentifier(server.Syntax, BerWriting.Context(SearchRequest.PreferredRecordSyntax));
        using (writer.Open(SearchRequest.Query))
        {
            // The planner sends no word that the server's character set lacks.
            query.WriteQuery(writer, text => server.EncodeQuery(text)!);
        }
    }

    private static void WritePresent(AsnWriter writer, Z3950ServerSettings server, int start, long count)
    {
        writer.Write(ResultSetId, ResultSetName);
        writer.Write(PresentRequest.ResultSetStartPoint, start + 1L);
        writer.Write(PresentRequest.NumberOfRecordsRequested, count);
        WriteElementSetName(writer, PresentRequest.SimpleRecordComposition, server);
        writer.WriteObjectIdentifier(server.Syntax, BerWriting.Context(PresentRequest.PreferredRecordSyntax));
    }

    private static void WriteElementSetName(AsnWriter writer, int tag, Z3950ServerSettings server)
    {
        if (string.IsNullOrEmpty(server.ElementSetName))
        {
            return;
        }

        using (writer.Open(tag))
        {
            writer.Write(ElementSetNames.GenericElementSetName, server.ElementSetName);
        }
    }
}
