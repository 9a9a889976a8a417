using Microsoft.Extensions.Logging;
using Opac.Access.Commands;

namespace Opac.Tests.Admin;

internal sealed class TerminalLogTests
{
    [TestCase("It failed")]
    [TestCase("It failed. The cause.")]
    public void A_faults_cause_is_told_once(string message)
    {
        var log = new StringWriter();
        new Terminal(TextWriter.Null, log).LogError(new InvalidOperationException("The cause."), "{Message}", message);
        Assert.That(log.ToString(), Does.Match(@"^error: It failed[.:] The cause\. \(Set OPAC_TRACE=1"));
    }
}
