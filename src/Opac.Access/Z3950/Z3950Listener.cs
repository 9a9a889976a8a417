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

/// <summary>
/// Listens on the port of the Z39.50 server, and carries the messages between each client and its
/// <see cref="Z3950Session"/>. It limits the number of connections, the size of a request and how long a client may
/// take.
/// </summary>
internal sealed class Z3950Listener(
    SiteReloader reloader,
    PasswordVerifier passwords,
    LoadShedder loadShedder,
    ILogger log
) : IAsyncDisposable
{
    private const string Loopback = "127.0.0.1";
    private const int ReceiveBufferBytes = 16 * 1024;

    private static readonly TimeSpan AcceptRetryDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan ClosingTime = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stopping = new();
    private readonly ConcurrentDictionary<Socket, Task> connections = new();
    private TcpListener? listener;
    private Task accepting = Task.CompletedTask;

    public int MaxConnections { get; init; } = 256;

    /// <summary>How long a client that has sent its Init may take to send the whole of its next request.</summary>
    public TimeSpan IdleTime { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>How long a client may take to send its Init, and to receive a response.</summary>
    private TimeSpan TransferTime => IdleTime / 20;

    /// <param name="address">HOST:PORT, or only a port, which is then on the loopback interface.</param>
    /// <returns>Where the server listens.</returns>
    /// <exception cref="OpacException">The address is malformed or in use.</exception>
    public IPEndPoint Start(string address)
    {
        var endPoint = ParseAddress(address);
        try
        {
            listener = new TcpListener(endPoint);
            listener.Start();
        }
        catch (SocketException exception)
        {
            var cause = exception.Message.TrimEnd('.');
            throw new OpacException($"Opac cannot listen on {address}: {cause}. Choose another address with --z3950.");
        }

        accepting = Task.Run(AcceptAsync);
        return (IPEndPoint)listener.LocalEndpoint;
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await Task.WhenAll([accepting, .. connections.Values]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        listener?.Dispose();
        stopping.Dispose();
    }

    private static IPEndPoint ParseAddress(string address)
    {
        var text = address.Contains(':') ? address : ":" + address;
        text = text.Replace("localhost:", Loopback + ":").Replace("*:", "0.0.0.0:");
        if (text.StartsWith(':'))
        {
            text = Loopback + text;
        }

        // An IPv6 address in brackets would be parsed even without a port.
        if (!IPEndPoint.TryParse(text, out var endPoint) || !char.IsAsciiDigit(text[^1]))
        {
            throw new OpacException(
                $"--z3950 cannot be '{address}'. Expected an IP address and a port, such as 127.0.0.1:2100."
            );
        }

        return endPoint;
    }

    /// <param name="received">The bytes that have arrived and are not yet part of a request that was returned.</param>
    /// <returns>The next request, or null if the client has left.</returns>
    /// <exception cref="InvalidDataException">The bytes are not Z39.50.</exception>
    /// <exception cref="OverflowException">The request is too large.</exception>
    private static async Task<BerValue?> ReceiveAsync(
        Socket socket,
        ArrayBufferWriter<byte> received,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            if (TryTakeRequest(received) is { } request)
            {
                return request;
            }

            if (received.WrittenCount > Limits.RequestBytes)
            {
                throw new OverflowException();
            }

            var count = await socket.ReceiveAsync(received.GetMemory(ReceiveBufferBytes), cancellation);
            if (count == 0)
            {
                return null;
            }

            received.Advance(count);
        }
    }

    /// <summary>Removes the first request from the buffer, or returns null if not all of it has arrived.</summary>
    private static BerValue? TryTakeRequest(ArrayBufferWriter<byte> received)
    {
        if (received.WrittenCount > 0 && !BerValue.CanStartMessage(received.WrittenSpan[0]))
        {
            throw new InvalidDataException("it is no Z39.50");
        }

        if (BerValue.TryRead(received.WrittenMemory, Limits.RequestBytes, out var length) is null)
        {
            return null;
        }

        // A decoded value points into its bytes, so the request is read again from a copy. The buffer keeps what
        // follows it, because a client may send its next request without waiting.
        var bytes = received.WrittenSpan.ToArray();
        received.Clear();
        received.Write(bytes.AsSpan(length));
        return BerValue.TryRead(bytes, Limits.RequestBytes, out _);
    }

    private static async Task SendLastMessageAsync(Socket socket, byte[] message)
    {
        using var timeout = new CancellationTokenSource(ClosingTime);
        await socket.SendAsync(message, timeout.Token);
        socket.Shutdown(SocketShutdown.Send);

        // Closing with a request unread would reset the connection, and the client would lose the message.
        await new NetworkStream(socket).CopyToAsync(Stream.Null, timeout.Token);
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            try
            {
                StartServing(await listener!.AcceptSocketAsync(stopping.Token));
            }
            catch (SocketException exception)
            {
                log.LogWarning("A Z39.50 connection was not accepted: {Cause}", exception.Message);
                await Task.Delay(AcceptRetryDelay, stopping.Token);
            }
        }
    }

    private void StartServing(Socket socket)
    {
        var isWithinLimit = connections.Count < MaxConnections;

        // The task removes itself from the connections when it ends, so it must be among them before it starts.
        var serving = new Task<Task>(() => ServeAsync(socket, isWithinLimit));
        connections[socket] = serving.Unwrap();
        serving.Start(TaskScheduler.Default);
    }

    private async Task ServeAsync(Socket socket, bool isWithinLimit)
    {
        try
        {
            socket.NoDelay = true;
            if (!isWithinLimit)
            {
                var text = $"The limit of {MaxConnections} connections is reached.";
                await SendLastMessageAsync(socket, Z3950Session.EncodeClose(CloseReason.Resources, text));
            }
            else if (await RunSessionAsync(socket) is { } lastMessage)
            {
                await SendLastMessageAsync(socket, lastMessage);
            }
        }
        catch (Exception exception) when (exception is SocketException or IOException or OperationCanceledException)
        {
            // The client has left.
        }
        finally
        {
            connections.TryRemove(socket, out _);
            socket.Dispose();
        }
    }

    /// <returns>The last message, which is still to be sent; or null if the client has left.</returns>
    private async Task<byte[]?> RunSessionAsync(Socket socket)
    {
        var clientAddress = (socket.RemoteEndPoint as IPEndPoint)?.Address;
        var session = new Z3950Session(reloader, passwords, clientAddress);
        try
        {
            return await AnswerRequestsAsync(socket, session);
        }
        catch (Exception exception) when (exception is not SocketException)
        {
            return EncodeCloseAfter(exception);
        }
    }

    /// <inheritdoc cref="RunSessionAsync"/>
    private async Task<byte[]?> AnswerRequestsAsync(Socket socket, Z3950Session session)
    {
        var received = new ArrayBufferWriter<byte>();
        while (true)
        {
            using var receiveTimeout = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
            receiveTimeout.CancelAfter(session.IsOpen ? IdleTime : TransferTime);
            if (await ReceiveAsync(socket, received, receiveTimeout.Token) is not { } request)
            {
                return null;
            }

            using var departure = new CancellationTokenSource();
            var answering = AnswerUnlessBusyAsync(socket, session, request, departure.Token);
            if (await DepartureWatch.LeavesBeforeAnswerAsync(socket, received, answering))
            {
                await departure.CancelAsync();
                await ((Task)answering).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                return null;
            }

            if (await answering is not { } response)
            {
                return Z3950Session.EncodeClose(CloseReason.Resources, LoadShedder.BusyMessage);
            }

            if (!session.IsOpen)
            {
                return response;
            }

            using var sendTimeout = new CancellationTokenSource(TransferTime);
            await socket.SendAsync(response, sendTimeout.Token);
        }
    }

    /// <returns>The response, or null if the server is too busy to take the request.</returns>
    private async Task<byte[]?> AnswerUnlessBusyAsync(
        Socket socket,
        Z3950Session session,
        BerValue request,
        CancellationToken departure
    )
    {
        // A request under way is answered even when the server is stopping. Each archive's time-out bounds it.
        using var lease = await loadShedder.TryEnterAsync((socket.RemoteEndPoint as IPEndPoint)?.Address, departure);
        if (lease is null)
        {
            return null;
        }

        return await session.AnswerAsync(request, departure);
    }

    /// <summary>Tells the client why its session has ended. An unexpected exception is logged instead.</summary>
    private byte[] EncodeCloseAfter(Exception exception)
    {
        switch (exception)
        {
            case OperationCanceledException when stopping.IsCancellationRequested:
                return Z3950Session.EncodeClose(CloseReason.Shutdown, "The server is stopping.");
            case OperationCanceledException:
                return Z3950Session.EncodeClose(CloseReason.LackOfActivity, "The connection was idle for too long.");
            case OverflowException:
                return Z3950Session.EncodeClose(CloseReason.Resources, Limits.RequestTooLarge);
            case InvalidDataException:
                var text = $"The request is malformed: {exception.Message}.";
                return Z3950Session.EncodeClose(CloseReason.ProtocolError, text);
            default:
                log.LogError(exception, "A Z39.50 request failed unexpectedly");
                return Z3950Session.EncodeClose(
                    CloseReason.SystemProblem,
                    "Opac failed unexpectedly; the administrator's log has the cause."
                );
        }
    }
}
