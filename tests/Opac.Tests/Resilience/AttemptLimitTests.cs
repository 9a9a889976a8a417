using System.Diagnostics;
using Microsoft.AspNetCore.Http;

namespace Opac.Tests.Resilience;

/// <summary>
/// Each limit on attempts, tried until it refuses. Clients are told apart as they are behind a proxy, by the header
/// X-Forwarded-For, which here holds addresses that are reserved for documentation.
/// </summary>
internal sealed class AttemptLimitTests : SmallHeapServerTest
{
    private const int MailsPerUser = 3;

    private readonly MailServer mail = new();

    [Test]
    public Task Wrong_passwords_for_one_name_from_one_client() =>
        AssertRefusedAfterAsync(allowed: 5, pauseSeconds: 30, _ => GuessPasswordAsync("192.0.2.1", "ada"));

    [Test]
    public Task Wrong_passwords_from_one_IPv6_network() =>
        AssertRefusedAfterAsync(allowed: 30, pauseSeconds: 10, number =>
            GuessPasswordAsync($"2001:db8::{number + 1}", $"stranger{number}")
        );

    [Test]
    public Task Wrong_passwords_for_one_name() =>
        AssertRefusedAfterAsync(allowed: 50, pauseSeconds: 30, number =>
            GuessPasswordAsync($"198.51.100.{number + 1}", "bob")
        );

    [Test]
    public async Task Requests_for_a_link_and_their_mails()
    {
        await AssertRefusedAfterAsync(allowed: 20, pauseSeconds: 180, _ => AskForLinkAsync("192.0.2.2", "ada"));

        // Bob's mail is asked for last, so a mail too many for Ada would arrive before it.
        var recipients = new List<string>();
        while (!recipients.Contains("bob"))
        {
            var message = await mail.TakeNextAsync();
            recipients.Add(message.To.Mailboxes.Single().LocalPart);
            if (recipients.Count == MailsPerUser)
            {
                await AskForLinkAsync("192.0.2.3", "bob");
            }
        }

        Assert.That(recipients, Is.EqualTo(new[] { "ada", "ada", "ada", "bob" }));
    }

    public override void Dispose()
    {
        base.Dispose();
        mail.Dispose();
    }

    protected override void PrepareSite()
    {
        Site.Write("config/Metasearch.xml", $"<metasearch>{mail.MailElement}</metasearch>");
        foreach (var name in new[] { "ada", "bob" })
        {
            var result = Site.Run("user", "add", name, "--email", name + "@example.org");
            Assert.That(result.Exit, Is.Zero, result.Error);
        }
    }

    /// <param name="attempt">Makes one attempt, given the number of those before it.</param>
    private static async Task AssertRefusedAfterAsync(int allowed, int pauseSeconds, Func<int, Task<Answer>> attempt)
    {
        var stopwatch = Stopwatch.StartNew();
        var accepted = 0;
        var answer = await attempt(accepted);
        while (answer.Status != StatusCodes.Status429TooManyRequests && accepted < 2 * allowed)
        {
            accepted++;
            answer = await attempt(accepted);
        }

        // Each pause that has passed meanwhile allows one more attempt.
        var pausesPassed = (int)(stopwatch.Elapsed.TotalSeconds / pauseSeconds);
        Assert.That(answer.Body, Does.Contain($"Too many attempts. Wait {pauseSeconds} seconds"));
        Assert.That(accepted, Is.InRange(allowed, allowed + pausesPassed));
    }

    private async Task<Answer> GuessPasswordAsync(string clientAddress, string name)
    {
        using var visitor = CreateVisitor(clientAddress);
        visitor.Http.DefaultRequestHeaders.Authorization = Visitor.BasicCredentials(name, "a guess");
        await visitor.GoAsync("/api/search?q=a");
        return new Answer(visitor.Status, visitor.Body);
    }

    private async Task<Answer> AskForLinkAsync(string clientAddress, string name)
    {
        using var visitor = CreateVisitor(clientAddress);
        await visitor.GoAsync("/account/reset");
        await visitor.PressAsync("Mail me a link", "name=" + name);
        return new Answer(visitor.Status, visitor.Body);
    }

    private Visitor CreateVisitor(string clientAddress)
    {
        var visitor = new Visitor(Address);
        visitor.Http.DefaultRequestHeaders.Add("X-Forwarded-For", clientAddress);
        return visitor;
    }

    private sealed record Answer(int Status, string Body);
}
