using System.Net.Sockets;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using Opac.Access.Z3950;
using Opac.Tests.Resilience;

namespace Opac.Tests.Access.Z3950;

/// <summary>A Z39.50 client that hangs up while its search is under way.</summary>
internal sealed class Z3950DepartureTests : OwnServerTest
{
    [TestCase(false)]
    [TestCase(true)]
    public async Task A_search_ends_with_its_client(bool sendsAnotherRequest)
    {
        var abandoned = new TaskCompletionSource();
        using var hangingSite = new FakeSite(HangAsync);
        var content = hangingSite.RequestElement + FakeSite.ResultsElement + FakeSite.Mapping("identifier", "title");
        Site.WriteTarget("radio", content, "web", "timeout='300'");
        var reloader = Server.Installation.Reloader;
        await using var listener = new Z3950Listener(
            reloader,
            Server.Passwords,
            Server.LoadShedder,
            NullLogger.Instance
        );

        using (var client = new TcpClient("127.0.0.1", listener.Start("127.0.0.1:0").Port))
        {
            await client.Client.SendAsync(Z3950Samples.CreateInit());
            await client.Client.SendAsync(Z3950Samples.CreateSearch());
            await Processes.WaitUntilAsync(() => !hangingSite.Requests.IsEmpty);
            if (sendsAnotherRequest)
            {
                await client.Client.SendAsync(Z3950Samples.CreatePresent());
            }
        }

        Assert.DoesNotThrowAsync(() => abandoned.Task.WaitAsync(TimeSpan.FromSeconds(30)));

        async Task<string> HangAsync(HttpContext context)
        {
            await Task.Delay(Timeout.Infinite, context.RequestAborted)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            abandoned.TrySetResult();
            return null;
        }
    }
}
