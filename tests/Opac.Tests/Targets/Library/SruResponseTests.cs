using System.Globalization;
using CsCheck;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Targets.Library;

/// <summary>How an SRU target reads responses that hold diagnostics, or fewer records than it asked for.</summary>
internal sealed class SruResponseTests : WorkspaceTest
{
    private const int HitCount = 45;
    private const int UnreadableNumber = 30;
    private const int MaxRecordsPerResponse = 7;

    [Test]
    public void An_sru_count_beside_a_diagnostic_is_a_failure()
    {
        const string Diagnostic =
            "<diagnostic><uri>info:srw/diagnostic/1/16</uri><details>dc.title</details></diagnostic>";
        using var site = FakeSite.Serving(_ => CreateResponse(total: 5, $"<diagnostics>{Diagnostic}</diagnostics>"));
        Site.WriteTarget("s", $"<server url='{site.Address}'/>", "sru");

        var outcome = Site.SearchOutcome("a");

        Assert.That(outcome, Is.EqualTo("failed It reports: Unsupported index: dc.title (SRU diagnostic 16)."));
    }

    [Test]
    public void Paging_goes_on_from_the_last_record_received_and_unreadable_ones_are_declared()
    {
        using var site = FakeSite.Serving(AnswerWithShortPage);
        Site.WriteTarget("s", $"<server url='{site.Address}'/>", "sru");

        var readable = Enumerable.Range(1, HitCount).Except([UnreadableNumber]).Select(number => $"{number}");
        Assert.That(Site.FindIdentifiers("a"), Is.EqualTo(readable));
        Assert.That(
            Site.SearchOutcome("a"),
            Is.EqualTo("partial 45 1 record could not be read: Gone (SRU diagnostic 64).")
        );
    }

    private static string AnswerWithShortPage(HttpContext context)
    {
        var start = int.Parse(context.Request.Query["startRecord"], CultureInfo.InvariantCulture);
        var requestedCount = int.Parse(context.Request.Query["maximumRecords"], CultureInfo.InvariantCulture);
        var count = Math.Min(MaxRecordsPerResponse, requestedCount);
        var records = Enumerable.Range(1, HitCount).Skip(start - 1).Take(count).Select(CreateRecord);
        return CreateResponse(HitCount, $"<records>{string.Concat(records)}</records>");
    }

    /// <summary>Creates a record that is packed as a string, or a diagnostic that stands in for it.</summary>
    private static string CreateRecord(int number)
    {
        const string Diagnostic = "<diagnostic><uri>info:srw/diagnostic/1/64</uri><message>Gone</message></diagnostic>";
        var data = number == UnreadableNumber ? Diagnostic : $"&lt;dc>&lt;identifier>{number}&lt;/identifier>&lt;/dc>";
        return $"<record><recordData>{data}</recordData></record>";
    }

    private static string CreateResponse(int total, string content) =>
        "<searchRetrieveResponse xmlns='http://www.loc.gov/zing/srw/'>"
        + $"<numberOfRecords>{total}</numberOfRecords>{content}</searchRetrieveResponse>";
}
