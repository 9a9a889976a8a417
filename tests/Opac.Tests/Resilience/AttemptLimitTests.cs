using System.Diagnostics;

namespace Opac.Tests.Resilience;

/// <summary>Each limit on attempts, tried until it refuses. Clients are told apart as behind a proxy, by addresses that are kept for documentation.</summary>
internal sealed class AttemptLimitTests : CappedNodeTest
{
    private readonly MailServer mail = new();

    [Test]
    public Task Wrong_passwords_for_one_name_from_one_client() => IsRefusedAfterAsync(5, pauseSeconds: 30, _ => GuessAsync("192.0.2.1", "ada"));

    [Test]
    public Task Wrong_passwords_from_one_IPv6_network() => IsRefusedAfterAsync(30, pauseSeconds: 10, number => GuessAsync($"2001:db8::{number + 1}", $"stranger{number}"));

    [Test]
    public Task Wrong_passwords_for_one_name() => IsRefusedAfterAsync(50, pauseSeconds: 30, number => GuessAsync($"198.51.100.{number + 1}", "bob"));

    [Test]
    public async Task Requests_for_a_link_and_their_mails()
    {
        await IsRefusedAfterAsync(20, pauseSeconds: 180, _ => AskForLinkAsync("192.0.2.2", "ada"));
        var recipients = new List<string>();
        while (!recipients.Contains("bob"))
        {
            recipients.Add((await mail.NextAsync()).To.Mailboxes.Single().LocalPart);
            if (recipients.Count == 3)
            {
                await AskForLinkAsync("192.0.2.3", "bob");
            }
        }

        Assert.That(string.Join(' ', recipients), Is.EqualTo("ada ada ada bob"));
    }

    public override void Dispose()
    {
        base.Dispose();
        mail.Dispose();
    }

    protected override void Prepare()
    {
        Site.Write("config/Metasearch.xml", $"<metasearch>{mail.Element}</metasearch>");
        foreach (var name in new[] { "ada", "bob" })
        {
            Assert.That(Site.Run("user", "add", name, "--email", name + "@example.org").Exit, Is.Zero);
        }
    }

    // Each pause that passes meanwhile allows one more.
    private static async Task IsRefusedAfterAsync(int allowed, int pauseSeconds, Func<int, Task<(int Status, string Body)>> attempt)
    {
        var (clock, taken) = (Stopwatch.StartNew(), 0);
        var answer = await attempt(taken);
        while (answer.Status != 429 && taken < 2 * allowed)
        {
            answer = await attempt(++taken);
        }

        Assert.That(answer.Body, Does.Contain($"Too many attempts. Wait {pauseSeconds} seconds"));
        Assert.That(taken, Is.InRange(allowed, allowed + (int)(clock.Elapsed.TotalSeconds / pauseSeconds)));
    }

    private Visitor From(string client)
    {
        var visitor = new Visitor(Address);
        visitor.Http.DefaultRequestHeaders.Add("X-Forwarded-For", client);
        return visitor;
    }

    private async Task<(int, string)> GuessAsync(string client, string name)
    {
        using var visitor = From(client);
        visitor.Http.DefaultRequestHeaders.Authorization = Visitor.Basic(name, "a guess");
        await visitor.GoAsync("/api/search?q=a");
        return (visitor.Status, visitor.Body);
    }

    private async Task<(int, string)> AskForLinkAsync(string client, string name)
    {
        using var visitor = From(client);
        await (await visitor.GoAsync("/account/reset")).PressAsync("Mail me a link", "name=" + name);
        return (visitor.Status, visitor.Body);
    }
}
