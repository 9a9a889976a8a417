using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using Opac.Access.Library;
using Opac.Access.Sru.Cql;
using Opac.Access.Z3950;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Site.Accounts;
using Opac.Targets.Formats;
using Opac.Targets.Marc;
using Opac.Targets.Z3950;
using Opac.Tests.Access.Sru;

namespace Opac.Tests.Resilience;

/// <summary>
/// Feeds Opac's own parsers seeded mutations of good input. Each has to answer or throw its own error, and has to
/// allocate little.
/// </summary>
/// <remarks>
/// A Z39.50 session searches on other threads, so allocations are counted for the whole process. Nothing else may work
/// meanwhile: this fixture runs alone, and starts no server.
/// </remarks>
[NonParallelizable]
internal sealed class FuzzTests : WorkspaceTest
{
    private const int Rounds = 10_000;
    private const int MaxAllocatedBytes = 4 << 20;
    private const int MaxRequestBytes = 1 << 20;

    // If nearly all inputs were refused, or nearly none, the mutations would not be testing much.
    private const int MinRoundsOfEachOutcome = Rounds / 50;

    [Test]
    public void Cql()
    {
        string[] samples =
        [
            "(dc.title any/stem \"a b*\" or >x=\"y\" date within \"1960 1969\") "
                + "not c prox/distance<=2/ordered d sortby dc.date/descending",
            "a and (b or title <> \"\\\"c\")",
        ];

        FuzzText(samples, cql => CqlTests.Translate(cql), exception => exception is SruException);
    }

    [Test]
    public void Text_queries()
    {
        string[] samples = [.. RandomCatalogue.Queries.Draw(count: 200, seed: 1), "about(a b) „c“"];

        FuzzText(samples, ParseAndPrint, exception => exception is QueryException);

        static void ParseAndPrint(string query) => _ = QueryParser.Parse(query, ElementSet.Standard).ToString();
    }

    [Test]
    public void Marc()
    {
        var record = Sample.Record("R1", "title=Köln", "creator=Ada", "date=196X", "language=deu", "subject=War");
        var marc21 = MarcWriter.ToIso2709(MarcCrosswalk.ToMarc21(record));
        var unimarc = MarcWriter.ToIso2709(MarcCrosswalk.ToUnimarc(record));
        var formats = new RecordFormats([]);

        Fuzz([marc21, unimarc], ReadAndMap, exception => exception is RecordRejectedException);

        void ReadAndMap(byte[] bytes) => formats.Map(Iso2709.Read(bytes, null), false, (_, _) => { });
    }

    [Test]
    public void Ber_and_the_requests_in_it()
    {
        Site.AddCatalogue("radio", "identifier,title\nR1,Moon");
        using var installation = Site.Open();
        var store = installation.Store;
        using var passwords = new PasswordVerifier(store.Users, store.Tokens, NullLogger.Instance);
        var init = Z3950Samples.CreateInit();
        var search = Z3950Samples.CreateSearch();
        var openSession = OpenSessionWithResultSet();

        Fuzz([search, Z3950Samples.CreatePresent(), Z3950Samples.CreateScan()], AnswerInOpenSession, IsBerError);
        Fuzz([init], request => Answer(CreateSession(), request), IsBerError);

        Z3950Session CreateSession() => new(installation.Reloader, passwords, null);

        Z3950Session OpenSessionWithResultSet()
        {
            var session = CreateSession();
            Answer(session, init);
            Answer(session, search);
            return session;
        }

        void AnswerInOpenSession(byte[] request)
        {
            // A mutated request may have ended the session, for example by turning into a Close.
            if (!openSession.IsOpen)
            {
                openSession = OpenSessionWithResultSet();
            }

            Answer(openSession, request);
        }
    }

    private static void Answer(Z3950Session session, byte[] bytes)
    {
        if (BerValue.TryRead(bytes, MaxRequestBytes, out _) is not { } request)
        {
            throw new InvalidDataException("The request is incomplete.");
        }

        session.AnswerAsync(request, CancellationToken.None).GetAwaiter().GetResult();
    }

    // The BER reader refuses a length that is past the limit with an OverflowException.
    private static bool IsBerError(Exception exception) => exception is InvalidDataException or OverflowException;

    private static void FuzzText(string[] samples, Action<string> parse, Func<Exception, bool> isOwnError)
    {
        var encodedSamples = Array.ConvertAll(samples, Encoding.UTF8.GetBytes);
        Fuzz(encodedSamples, bytes => parse(Encoding.UTF8.GetString(bytes)), isOwnError);
    }

    /// <param name="isOwnError">Tells whether an exception is the parser's way of refusing bad input.</param>
    private static void Fuzz(byte[][] samples, Action<byte[]> parse, Func<Exception, bool> isOwnError)
    {
        // The first use loads tables and opens files, which is not to count against any one input.
        foreach (var sample in samples)
        {
            Sample.CatchException(() => parse(sample));
        }

        var mutator = new Mutator(seed: 1, samples);
        var refusedCount = 0;
        for (var round = 0; round < Rounds; round++)
        {
            if (IsRefused(mutator.CreateVariant(), parse, isOwnError))
            {
                refusedCount++;
            }
        }

        Assert.That(refusedCount, Is.InRange(MinRoundsOfEachOutcome, Rounds - MinRoundsOfEachOutcome));
    }

    /// <summary>Parses one input. The test fails if that allocates too much, or throws a foreign exception.</summary>
    private static bool IsRefused(byte[] input, Action<byte[]> parse, Func<Exception, bool> isOwnError)
    {
        var allocatedBefore = GC.GetTotalAllocatedBytes(precise: true);
        var exception = Sample.CatchException(() => parse(input));
        var allocated = GC.GetTotalAllocatedBytes(precise: true) - allocatedBefore;

        if (allocated > MaxAllocatedBytes)
        {
            Assert.Fail($"{allocated} bytes were allocated for the input {Convert.ToHexString(input)}.");
        }

        if (exception is not null && !isOwnError(exception))
        {
            Assert.Fail($"The input {Convert.ToHexString(input)} caused {exception}");
        }

        return exception is not null;
    }
}
