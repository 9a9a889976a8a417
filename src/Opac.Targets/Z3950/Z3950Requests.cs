using System.Formats.Asn1;
using Opac.Aggregation;

namespace Opac.Targets.Z3950;

/// <summary>The messages that we send. The numbers are the tags of Z39.50-1995's ASN.1.</summary>
internal static class Z3950Requests
{
    public const int InitTag = 20, SearchTag = 22, PresentTag = 24, CloseTag = 48;

    private const string ResultSet = "default";

    public static byte[] Init(Z3950ServerSettings server) => Message(InitTag, writer =>
    {
        // Versions 1 to 3; the options search and present.
        writer.WriteBitString([0xE0], 5, BerWriting.Context(3));
        writer.WriteBitString([0xC0, 0x00], 0, BerWriting.Context(4));
        writer.Write(5, Limits.AnswerBytes / 4);
        writer.Write(6, Limits.AnswerBytes / 4);
        if (server.User is not null)
        {
            using var authentication = writer.Open(7);
            using var idPass = writer.PushSequence();
            writer.Write(1, server.User);
            writer.Write(2, server.Password ?? "");
        }

        writer.Write(111, "Opac");
    });

    /// <param name="count">So many of the first records may come with the answer, which saves a round trip.</param>
    public static byte[] Search(Z3950ServerSettings server, Rpn query, int count) => Message(SearchTag, writer =>
    {
        writer.Write(13, count);
        writer.Write(14, count == 0 ? 1 : int.MaxValue);
        writer.Write(15, count);
        writer.WriteBoolean(true, BerWriting.Context(16));
        writer.Write(17, ResultSet);
        using (writer.Open(18))
        {
            server.Databases.ToList().ForEach(database => writer.Write(105, database));
        }

        WriteElements(writer, 100, server);
        WriteElements(writer, 101, server);
        writer.WriteObjectIdentifier(server.Syntax, BerWriting.Context(104));
        using var holder = writer.Open(21);
        query.WriteQuery(writer, text => server.EncodeQuery(text)!);
    });

    /// <param name="start">From 0.</param>
    public static byte[] Present(Z3950ServerSettings server, int start, long count) => Message(PresentTag, writer =>
    {
        writer.Write(31, ResultSet);
        writer.Write(30, start + 1L);
        writer.Write(29, count);
        WriteElements(writer, 19, server);
        writer.WriteObjectIdentifier(server.Syntax, BerWriting.Context(104));
    });

    /// <summary>With the reason "finished".</summary>
    public static byte[] Close() => Message(CloseTag, writer => writer.Write(211, 0));

    private static void WriteElements(AsnWriter writer, int tag, Z3950ServerSettings server)
    {
        if (!string.IsNullOrEmpty(server.Elements))
        {
            using var names = writer.Open(tag);
            writer.Write(0, server.Elements);
        }
    }

    private static byte[] Message(int tag, Action<AsnWriter> write)
    {
        var writer = new AsnWriter(AsnEncodingRules.BER);
        using (writer.Open(tag))
        {
            write(writer);
        }

        return writer.Encode();
    }
}
