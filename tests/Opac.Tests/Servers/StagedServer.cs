using System.Net;
using System.Net.Sockets;

namespace Opac.Tests.Servers;

/// <summary>Stages a fault: a loopback port where each connection follows a script.</summary>
internal sealed class StagedServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private int connections;

    public StagedServer(Func<NetworkStream, CancellationToken, Task> script)
    {
        listener.Start();
        var token = stop.Token;
        _ = Task.Run(async () =>
        {
            while (await listener.AcceptTcpClientAsync(token) is var client)
            {
                Interlocked.Increment(ref connections);
                _ = script(client.GetStream(), token).ContinueWith(_ => client.Dispose(), TaskScheduler.Default);
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public int Connections => connections;

    /// <summary>Answers each request with the next of these, and then closes.</summary>
    public static StagedServer Answering(params byte[][] answers) => new(async (stream, stop) =>
    {
        foreach (var answer in answers)
        {
            await ReceiveAsync(stream, stop);
            await stream.WriteAsync(answer, stop);
        }

        // Closing with a request's rest unread would reset the connection.
        stream.Socket.Shutdown(SocketShutdown.Send);
        await stream.CopyToAsync(Stream.Null, stop);
    });

    public static async Task<byte[]> ReceiveAsync(NetworkStream stream, CancellationToken stop)
    {
        var buffer = new byte[1 << 16];
        return buffer[..await stream.ReadAsync(buffer, stop)];
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        listener.Dispose();
    }
}
