using Microsoft.Extensions.Logging;
using Opac.Access.Commands;

namespace Opac.Tests.Access.Commands;

/// <summary>How the terminal writes a log entry as a line of text.</summary>
internal sealed class TerminalLogTests
{
    [TestCase("It failed")]
    [TestCase("It failed. The cause.")]
    public void A_failures_cause_is_told_once(string message)
    {
        var traceSetting = Environment.GetEnvironmentVariable("OPAC_TRACE");
        Assume.That(traceSetting, Is.Null.Or.Empty, "A stack trace repeats the cause.");
        var log = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, log);

        terminal.LogError(new InvalidOperationException("The cause."), "{Message}", message);

        Assert.That(log.ToString(), Does.Match(@"^error: It failed[.:] The cause\. \(Set OPAC_TRACE=1"));
    }

    [TestCase(null, null, "– found 1,200.")]
    [TestCase("(null)", null, "(null) found 1,200.")]
    [TestCase(null, "It was {slow}.", "– found 1,200. It was {slow}.")]
    public void An_absent_value_is_a_dash_or_left_out(string user, string cause, string line)
    {
        var log = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, log);

        terminal.LogWarning("{User} found {Total:N0}. {Cause}", user, 1200, cause);

        Assert.That(log.ToString(), Is.EqualTo($"warning: {line}{Environment.NewLine}"));
    }
}
