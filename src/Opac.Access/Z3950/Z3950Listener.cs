using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Opac.Access.Http;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Site.Accounts;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>The port of the Z39.50 server, and its limits.</summary>
internal sealed class Z3950Listener(SiteReloader reloader, PasswordVerifier passwords, LoadShedder admission, ILogger log) : IAsyncDisposable
{
    // Reasons of a Close.
    private const int Shutdown = 1, SystemProblem = 2, Resources = 4, ProtocolError = 6, LackOfActivity = 7;

    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentDictionary<Socket, Task> connections = new();
    private TcpListener? listener;
    private Task accepting = Task.CompletedTask;

    public int MostConnections { get; init; } = 256;

    /// <summary>For a whole request. Before Init, it is a twentieth of this.</summary>
    public TimeSpan IdleTime { get; init; } = TimeSpan.FromMinutes(10);

    /// <param name="address">HOST:PORT, or a port on loopback.</param>
    /// <returns>Where it listens.</returns>
    /// <exception cref="OpacException">The address is malformed or taken.</exception>
    public IPEndPoint Start(string address)
    {
        var text = address.Contains(':') ? address.Replace("localhost:", "127.0.0.1:").Replace("*:", "0.0.0.0:") : "127.0.0.1:" + address;
        if (!IPEndPoint.TryParse(text.StartsWith(':') ? "127.0.0.1" + text : text, out var place) || !char.IsAsciiDigit(text[^1]))
        {
            throw new OpacException($"--z3950 cannot be '{address}'. Expected an IP address and a port, such as 127.0.0.1:2100.");
        }

        try
        {
            (listener = new TcpListener(place)).Start();
        }
        catch (SocketException fault)
        {
            throw new OpacException($"Opac cannot listen on {address}: {fault.Message.TrimEnd('.')}. Choose another address with --z3950.");
        }

        accepting = Task.Run(AcceptAsync);
        return (IPEndPoint)listener.LocalEndpoint;
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll([accepting, .. connections.Values]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        listener?.Dispose();
        stop.Dispose();
    }

    /// <returns>Null when the client has left.</returns>
    private static async Task<BerValue?> ReceiveAsync(Socket socket, ArrayBufferWriter<byte> received, CancellationToken cancellation)
    {
        while (true)
        {
            if (received.WrittenCount > 0 && !BerValue.CanStartMessage(received.WrittenSpan[0]))
            {
                throw new InvalidDataException("it is no Z39.50");
            }

            if (BerValue.TryRead(received.WrittenMemory, Limits.RequestBytes, out var length) is not null)
            {
                // A client may send its next request without waiting.
                var bytes = received.WrittenSpan.ToArray();
                received.Clear();
                received.Write(bytes.AsSpan(length));
                return BerValue.TryRead(bytes, Limits.RequestBytes, out _);
            }

            var count = received.WrittenCount > Limits.RequestBytes ? throw new OverflowException() : await socket.ReceiveAsync(received.GetMemory(1 << 14), cancellation);
            received.Advance(count);
            if (count == 0)
            {
                return null;
            }
        }
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            try
            {
                var socket = await listener!.AcceptSocketAsync(stop.Token);
                var isWelcome = connections.Count < MostConnections;
                var serving = new Task<Task>(() => ServeAsync(socket, isWelcome));
                connections[socket] = serving.Unwrap();
                serving.Start(TaskScheduler.Default);
            }
            catch (SocketException fault)
            {
                log.LogWarning("A Z39.50 connection was not accepted: {Cause}", fault.Message);
                await Task.Delay(100, stop.Token);
            }
        }
    }

    private async Task ServeAsync(Socket socket, bool isWelcome)
    {
        try
        {
            socket.NoDelay = true;
            if ((isWelcome ? await ConverseAsync(socket) : Z3950Session.Close(Resources, $"The limit of {MostConnections} connections is reached.")) is { } farewell)
            {
                // Closing with a request unread would reset the connection, and lose the reason.
                using var timer = new CancellationTokenSource(TimeSpan.FromSeconds(1));
                await socket.SendAsync(farewell, timer.Token);
                socket.Shutdown(SocketShutdown.Send);
                await new NetworkStream(socket).CopyToAsync(Stream.Null, timer.Token);
            }
        }
        catch (Exception fault) when (fault is SocketException or IOException or OperationCanceledException)
        {
            // The client has left.
        }
        finally
        {
            connections.TryRemove(socket, out _);
            socket.Dispose();
        }
    }

    /// <returns>The last message to send; null for none.</returns>
    private async Task<byte[]?> ConverseAsync(Socket socket)
    {
        var (session, received) = (new Z3950Session(reloader, passwords, (socket.RemoteEndPoint as IPEndPoint)?.Address), new ArrayBufferWriter<byte>());
        try
        {
            while (true)
            {
                using var timer = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
                timer.CancelAfter(session.IsOpen ? IdleTime : IdleTime / 20);
                if (await ReceiveAsync(socket, received, timer.Token) is not { } request)
                {
                    return null;
                }

                // A request under way is answered even when the server is stopping; each archive's time-out bounds it.
                byte[]? answer;
                using (var place = await admission.TryEnterAsync(CancellationToken.None))
                {
                    answer = place is null ? null : await session.AnswerAsync(request, CancellationToken.None);
                }

                if (answer is null || !session.IsOpen)
                {
                    return answer ?? Z3950Session.Close(Resources, LoadShedder.BusyMessage);
                }

                using var sending = new CancellationTokenSource(IdleTime / 20);
                await socket.SendAsync(answer, sending.Token);
            }
        }
        catch (Exception fault) when (fault is not SocketException)
        {
            if (fault is not (OperationCanceledException or InvalidDataException or OverflowException))
            {
                log.LogError(fault, "A Z39.50 request failed unexpectedly");
            }

            return fault switch
            {
                OperationCanceledException when stop.IsCancellationRequested => Z3950Session.Close(Shutdown, "The server is stopping."),
                OperationCanceledException => Z3950Session.Close(LackOfActivity, "The connection was idle for too long."),
                OverflowException => Z3950Session.Close(Resources, Limits.RequestTooLarge),
                InvalidDataException => Z3950Session.Close(ProtocolError, $"The request is malformed: {fault.Message}."),
                _ => Z3950Session.Close(SystemProblem, "Opac failed unexpectedly; the administrator's log has the cause."),
            };
        }
    }
}
