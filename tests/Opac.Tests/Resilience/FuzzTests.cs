using System.Text;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Access.Z3950;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Targets.Formats;
using Opac.Targets.Marc;
using Opac.Targets.Z3950;
using Opac.Tests.Access.Sru;

namespace Opac.Tests.Resilience;

/// <summary>Our own parsers, on seeded mutations of good input: they answer, or throw their own error, and allocate little.</summary>
internal sealed class FuzzTests : WorkspaceTest
{
    private const int Rounds = 10_000, MostBytes = 4 << 20;

    [Test]
    public void Cql() => Fuzz<SruException>(
        bytes => CqlTests.Translate(Encoding.UTF8.GetString(bytes)),
        Bytes("(dc.title any/stem \"a b*\" or >x=\"y\" date within \"1960 1969\") not c prox/distance<=2/ordered d sortby dc.date/descending"), Bytes("a and (b or title <> \"\\\"c\")"));

    [Test]
    public void Text_queries() => Fuzz<QueryException>(
        bytes => QueryParser.Parse(Encoding.UTF8.GetString(bytes), ElementSet.Standard).ToString(), [.. RandomCatalogue.Queries.Seeded(200, 1).Append("about(a b) „c“").Select(Bytes)]);

    [Test]
    public void Marc()
    {
        var (record, formats) = (Sample.Record("R1", "title=Köln", "creator=Ada", "date=196X", "language=deu", "subject=War"), new RecordFormats([]));
        Fuzz<RecordRejectedException>(
            bytes => formats.Map(Iso2709.Read(bytes, null), false, (_, _) => { }),
            MarcWriter.ToIso2709(MarcCrosswalk.ToMarc21(record)), MarcWriter.ToIso2709(MarcCrosswalk.ToUnimarc(record)));
    }

    [Test]
    public void Ber_and_the_requests_in_it()
    {
        using var server = new TestServer(Site.Catalogue("radio", "identifier,title\nR1,Moon"));
        static byte[] Term(string text) => Ber.Tagged(102, Ber.Tagged(44, Ber.Sequence(Ber.Integer(120, 1), Ber.Integer(121, 4))), Ber.Text(45, text));
        var init = Ber.Tagged(20, Ber.BitString(3, [0, 1, 2]), Ber.BitString(4, [0, 1, 7]), Ber.Integer(5, 9999), Ber.Integer(6, 9999));
        var search = Ber.Tagged(
            22, Ber.Integer(13, 5), Ber.Integer(14, 9), Ber.Integer(15, 2), Ber.Boolean(16, true), Ber.Text(17, "s"), Ber.Tagged(18, Ber.Text(105, "radio")),
            Ber.Tagged(21, Ber.Tagged(1, Ber.Oid(Rpn.Bib1Oid), Ber.Tagged(1, Ber.Tagged(0, Term("moon")), Ber.Tagged(0, Term("sun")), Ber.Tagged(46, Ber.OctetString(1, default))))));
        byte[] Answer(Z3950Session session, byte[] bytes) =>
            BerValue.TryRead(bytes, 1 << 20, out _) is { } request ? session.AnswerAsync(request, default).GetAwaiter().GetResult() : throw new InvalidDataException();
        Z3950Session Opened()
        {
            var session = new Z3950Session(server.Installation.Reloader, server.Passwords, null);
            Array.ForEach([init, search], request => Answer(session, request));
            return session;
        }

        var open = Opened();
        Fuzz<InvalidDataException>(
            bytes => Answer(open = open.IsOpen ? open : Opened(), bytes), search, Ber.Tagged(24, Ber.Text(31, "s"), Ber.Integer(30, 1), Ber.Integer(29, 1), Ber.Oid("1.2.840.10003.5.10", 104)),
            Ber.Tagged(35, Ber.Tagged(3, Ber.Text(105, "radio")), Term("m"), Ber.Integer(6, 5), Ber.Integer(7, 2)));
        Fuzz<InvalidDataException>(bytes => Answer(new Z3950Session(server.Installation.Reloader, server.Passwords, null), bytes), init);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static void Fuzz<TFault>(Func<byte[], object> parse, params byte[][] samples)
    {
        var (random, refused) = (new Random(1), 0);
        Array.ForEach(samples, sample => Sample.FaultOf(() => parse(sample)));
        for (var round = 0; round < Rounds; round++)
        {
            var input = Enumerable.Range(0, random.Next(1, 4)).Aggregate(samples[random.Next(samples.Length)], (bytes, _) => Mutated(bytes, random));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var fault = Sample.FaultOf(() => parse(input));
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            refused += fault is null ? 0 : 1;
            // BER refuses a length that is past the limit in this way.
            if (allocated > MostBytes || !(fault is null or TFault || (fault is OverflowException && typeof(TFault) == typeof(InvalidDataException))))
            {
                Assert.Fail($"{Convert.ToHexString(input)} took {allocated} bytes: {fault}");
            }
        }

        Assert.That(refused, Is.InRange(Rounds / 50, Rounds - (Rounds / 50)));
    }

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        var start = random.Next(bytes.Length + 1);
        var end = Math.Min(bytes.Length, start + random.Next(1, 6));
        return random.Next(8) switch
        {
            0 => [.. bytes[..start], .. bytes[end..]],
            1 => [.. bytes[..start], .. Enumerable.Repeat(bytes[start..end], random.Next(2, 600)).SelectMany(piece => piece), .. bytes[end..]],
            2 => [.. bytes[..start], .. bytes[random.Next(bytes.Length + 1)..]],
            var way => [.. bytes.Select((value, index) => index != start ? value : way < 5 ? (byte)random.Next(256) : way < 7 ? bytes[random.Next(bytes.Length)] : (byte)(value ^ 1))],
        };
    }
}
