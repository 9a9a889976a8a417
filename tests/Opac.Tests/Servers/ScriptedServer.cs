using System.Net;
using System.Net.Sockets;

namespace Opac.Tests.Servers;

/// <summary>A loopback port where each connection follows a script, so that a test can stage a failure.</summary>
internal sealed class ScriptedServer : IDisposable
{
    private const int MaxRequestBytes = 64 << 10;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private int connections;

    /// <param name="script">Serves one connection, which is closed when the script ends or throws.</param>
    public ScriptedServer(Func<NetworkStream, CancellationToken, Task> script)
    {
        listener.Start();
        var cancellation = stop.Token;
        _ = Task.Run(() => AcceptAsync(script, cancellation));
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    /// <summary>How many connections have been accepted so far.</summary>
    public int ConnectionCount => connections;

    /// <summary>
    /// Starts a server that answers each request of a connection with the next of these, then closes.
    /// </summary>
    public static ScriptedServer Answering(params byte[][] answers) =>
        new((stream, cancellation) => AnswerInOrderAsync(stream, answers, cancellation));

    /// <summary>Waits for a request, and returns what one read gives of it.</summary>
    public static async Task<byte[]> ReceiveAsync(NetworkStream stream, CancellationToken cancellation)
    {
        var buffer = new byte[MaxRequestBytes];
        var length = await stream.ReadAsync(buffer, cancellation);
        return buffer[..length];
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        listener.Dispose();
    }

    private static async Task AnswerInOrderAsync(NetworkStream stream, byte[][] answers, CancellationToken cancellation)
    {
        foreach (var answer in answers)
        {
            await ReceiveAsync(stream, cancellation);
            await stream.WriteAsync(answer, cancellation);
        }

        // Closing while the rest of a request is unread would reset the connection.
        stream.Socket.Shutdown(SocketShutdown.Send);
        await stream.CopyToAsync(Stream.Null, cancellation);
    }

    private async Task AcceptAsync(Func<NetworkStream, CancellationToken, Task> script, CancellationToken cancellation)
    {
        while (true)
        {
            var client = await listener.AcceptTcpClientAsync(cancellation);
            Interlocked.Increment(ref connections);

            var serving = script(client.GetStream(), cancellation);
            _ = serving.ContinueWith(_ => client.Dispose(), TaskScheduler.Default);
        }
    }
}
