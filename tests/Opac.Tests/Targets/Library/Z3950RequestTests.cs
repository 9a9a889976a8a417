using System.Net.Sockets;
using System.Text;

namespace Opac.Tests.Targets.Library;

/// <summary>What a Z39.50 target sends, as a scripted server sees it.</summary>
internal sealed class Z3950RequestTests : WorkspaceTest
{
    [TestCase("windows-1252", "K\u00F6ln")]
    [TestCase("marc-8", "K\u00E8oln")]
    public async Task Queries_have_their_own_charset_and_the_connection_ends_with_close(
        string charset,
        string termAsLatin1
    )
    {
        var conversation = new TaskCompletionSource<List<string>>();
        using var server = new ScriptedServer(
            async (stream, stop) => conversation.SetResult(await AnswerWithNoHitsAsync(stream, stop))
        );
        var attributes = $"user='ada' password='secret' queryEncoding='{charset}' encoding='utf-8'";
        Site.WriteTarget("z", $"<server host='127.0.0.1' port='{server.Port}' {attributes}/>", "z3950");

        Assert.That(Site.SearchOutcome("Köln"), Is.EqualTo("ok 0"));

        const string CloseTag = "\u00BF0";
        var requests = await conversation.Task.WaitAsync(TimeSpan.FromMinutes(1));
        Assert.That(requests[0], Does.Contain("secret"));
        Assert.That(requests[1], Does.Contain(termAsLatin1));
        Assert.That(requests[2], Does.StartWith(CloseTag));
    }

    /// <summary>Plays the server for Init, Search and Close, and returns these requests read as Latin-1.</summary>
    private static async Task<List<string>> AnswerWithNoHitsAsync(NetworkStream stream, CancellationToken stop)
    {
        const string InitAccepted = "B5038C01FF";
        const string NoHits = "B7069701009601FF";
        const string NoAnswer = "";
        var requests = new List<string>();
        foreach (var answer in new[] { InitAccepted, NoHits, NoAnswer })
        {
            var request = await ScriptedServer.ReceiveAsync(stream, stop);
            requests.Add(Encoding.Latin1.GetString(request));
            await stream.WriteAsync(Convert.FromHexString(answer), stop);
        }

        return requests;
    }
}
