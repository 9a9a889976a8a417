using CsCheck;
using Opac.Aggregation;
using Opac.Targets.Z3950;

namespace Opac.Tests.Targets.Library;

/// <summary>The reader of BER, the encoding of Z39.50, is lenient with real servers and safe against noise.</summary>
internal sealed class BerTests
{
    [Test]
    public void Ber_takes_padded_numbers_and_open_lengths_and_waits_for_the_rest()
    {
        const int ResultCountTag = 23;
        const int DiagnosticTag = 130;
        var message = Convert.FromHexString(
            "B780" // A search response of open length starts.
                + "970400000105" // Its result count is padded with zeros.
                + "BF810280" // A diagnostic of open length starts.
                + "020172" // This is the diagnostic's number.
                + "0000" // The diagnostic ends.
                + "0000" // The response ends.
        );

        var response = TryRead(message);
        var truncatedReads = Enumerable.Range(0, message.Length).Select(length => TryRead(message.AsMemory(0, length)));

        Assert.That(response[ResultCountTag].Number, Is.EqualTo(261));
        Assert.That(response[DiagnosticTag].Children[0].Number, Is.EqualTo(114));
        Assert.That(truncatedReads, Is.All.Null);
        AssertNoiseIsReadOrRejected();
    }

    private static void AssertNoiseIsReadOrRejected()
    {
        var tagsAndLengths = Gen.OneOfConst<byte>(0, 1, 2, 0x30, 0x80, 0x81, 0x84, 0xA1, 0xBF, 0xFF);
        foreach (var noise in tagsAndLengths.Array[1, 14].Draw(5000, seed: 1))
        {
            var exception = Sample.CatchException(() => TryRead(noise));

            Assert.That(exception, Is.Null.Or.TypeOf<InvalidDataException>().Or.TypeOf<OverflowException>());
        }
    }

    private static BerValue TryRead(ReadOnlyMemory<byte> bytes) => BerValue.TryRead(bytes, Limits.AnswerBytes, out _);
}
