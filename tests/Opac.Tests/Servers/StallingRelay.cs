using System.Net;
using System.Net.Sockets;

namespace Opac.Tests.Servers;

/// <summary>
/// Passes TCP connections on to a loopback port. While it stalls, it accepts them and holds each byte.
/// </summary>
internal sealed class StallingRelay : IDisposable
{
    private const int BufferBytes = 16 * 1024;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly int serverPort;
    private volatile TaskCompletionSource flowing = new();

    public StallingRelay(int serverPort)
    {
        this.serverPort = serverPort;
        flowing.SetResult();
        listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public void Stall() => flowing = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Resume() => flowing.TrySetResult();

    public void Dispose()
    {
        Resume();
        listener.Dispose();
    }

    private async Task AcceptAsync()
    {
        try
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptTcpClientAsync());
            }
        }
        catch (Exception exception) when (exception is SocketException or InvalidOperationException)
        {
            // The listener has been disposed of.
        }
    }

    private async Task RelayAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var server = new TcpClient { NoDelay = true };
        client.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, serverPort);
        await Task.WhenAny(
            CopyAsync(client.GetStream(), server.GetStream()),
            CopyAsync(server.GetStream(), client.GetStream())
        );
    }

    private async Task CopyAsync(NetworkStream from, NetworkStream to)
    {
        var buffer = new byte[BufferBytes];
        int length;
        do
        {
            length = await from.ReadAsync(buffer);
            await flowing.Task;
            await to.WriteAsync(buffer.AsMemory(0, length));
        } while (length > 0);
    }
}
