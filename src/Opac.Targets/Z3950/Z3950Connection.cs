using System.Buffers;
using System.Net.Sockets;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using static Opac.Targets.Z3950.Z3950Tags;

namespace Opac.Targets.Z3950;

/// <summary>One association with a server, which is used by one request at a time.</summary>
internal sealed class Z3950Connection : IDisposable
{
    // The room for each read grows with what has arrived, because the message is decoded anew after each.
    private const int MinReadBytes = 32 * 1024;
    private const int MaxReadBytes = 4 * 1024 * 1024;

    private const int MaxCloseReasonLength = 200;
    private const int MaxShownStartLength = 40;
    private const string CutOff = "Its answer was cut off midway.";

    private readonly Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

    /// <summary>Whether the server has accepted the Init request.</summary>
    public bool IsInitialised { get; private set; }

    /// <summary>The result set that the server holds from the last search, if there was one.</summary>
    public ResultSet? ResultSet { get; set; }

    /// <summary>When the connection was last returned to its pool, by <see cref="Environment.TickCount64"/>.</summary>
    public long IdleSince { get; set; }

    /// <summary>Connects to a server, and sends the Init request.</summary>
    /// <exception cref="TargetException">The server cannot be reached, or does not let Opac in.</exception>
    public async Task OpenAsync(Z3950ServerSettings server, CancellationToken cancellation)
    {
        try
        {
            await socket.ConnectAsync(server.Host, server.Port, cancellation);
        }
        catch (Exception exception) when (exception is SocketException or ArgumentException)
        {
            throw new TargetException($"It cannot be reached: {exception.Message.TrimEnd('.')}.");
        }

        var response = await SendAsync(Z3950Requests.CreateInit(server), Pdu.InitResponse, cancellation);
        IsInitialised = response.GetRequired(Init.Result).Number != 0;
        if (!IsInitialised)
        {
            var hint = server.User is null ? ", and may need a user and password" : " with this user and password";
            throw new TargetException($"It refused the connection{hint}.");
        }
    }

    /// <summary>Sends a request, and waits for its response.</summary>
    /// <param name="responseTag">The tag of the message that is expected.</param>
    /// <exception cref="IOException">The server has closed the connection.</exception>
    /// <exception cref="InvalidDataException">The answer is not Z39.50, or not the expected message.</exception>
    public async Task<BerValue> SendAsync(byte[] request, int responseTag, CancellationToken cancellation)
    {
        BerValue response;
        try
        {
            await socket.SendAsync(request, cancellation);
            response = await ReceiveAsync(cancellation);
        }
        catch (SocketException)
        {
            throw new IOException(CutOff);
        }
        catch (OverflowException)
        {
            throw TargetException.AnswerTooLarge();
        }

        if (response.Tag == Pdu.Close)
        {
            throw new IOException(DescribeClose(response));
        }

        if (response.Tag != responseTag)
        {
            throw new InvalidDataException($"it is message [{response.Tag}] instead of [{responseTag}]");
        }

        return response;
    }

    /// <summary>Sends a Close message and disposes the connection, without waiting for the reply.</summary>
    public void Close()
    {
        socket.Blocking = false;
        socket.Send(Z3950Requests.CreateClose(), SocketFlags.None, out _);
        Dispose();
    }

    public void Dispose() => socket.Dispose();

    private async Task<BerValue> ReceiveAsync(CancellationToken cancellation)
    {
        var received = new ArrayBufferWriter<byte>();
        while (received.WrittenCount <= Limits.AnswerBytes)
        {
            var buffer = received.GetMemory(Math.Clamp(received.WrittenCount, MinReadBytes, MaxReadBytes));
            var count = await socket.ReceiveAsync(buffer, cancellation);
            if (count == 0)
            {
                throw new IOException(received.WrittenCount == 0 ? "It closed the connection." : CutOff);
            }

            received.Advance(count);
            if (!BerValue.CanStartMessage(received.WrittenSpan[0]))
            {
                var text = Encodings.Windows1252.GetString(received.WrittenSpan);
                throw new InvalidDataException($"it starts with '{CleanText.Excerpt(text, MaxShownStartLength)}'");
            }

            if (BerValue.TryRead(received.WrittenMemory, Limits.AnswerBytes, out _) is { } message)
            {
                return message;
            }
        }

        throw TargetException.AnswerTooLarge();
    }

    private static string DescribeClose(BerValue close)
    {
        if (close[Z3950Tags.Close.DiagnosticInformation] is not { } reason)
        {
            return "It closed the connection.";
        }

        return $"It closed the connection: {CleanText.Excerpt(reason.Text, MaxCloseReasonLength)}.";
    }
}
