using System.Buffers;
using System.Net.Sockets;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;

namespace Opac.Targets.Z3950;

/// <summary>One association with a server, used by one request at a time.</summary>
internal sealed class Z3950Connection : IDisposable
{
    private readonly Socket socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };

    /// <summary>The query whose result set the server holds, with that search's answer.</summary>
    public (string Query, long Total, string? Shortfall)? ResultSet { get; set; }

    /// <summary>By <see cref="Environment.TickCount64"/>.</summary>
    public long IdleSince { get; set; }

    /// <exception cref="TargetException">The server cannot be reached, or does not let us in.</exception>
    public async Task OpenAsync(Z3950ServerSettings server, CancellationToken cancellation)
    {
        try
        {
            await socket.ConnectAsync(server.Host, server.Port, cancellation);
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException)
        {
            throw new TargetException($"It cannot be reached: {fault.Message.TrimEnd('.')}.");
        }

        if ((await AskAsync(Z3950Requests.Init(server), Z3950Requests.InitTag, cancellation)).Required(12).Number == 0)
        {
            throw new TargetException($"It refused the connection{(server.User is null ? ", and may need a user and password" : " with this user and password")}.");
        }
    }

    /// <exception cref="IOException">The server has closed the connection.</exception>
    /// <exception cref="InvalidDataException">The answer is not Z39.50.</exception>
    public async Task<BerValue> AskAsync(byte[] request, int tag, CancellationToken cancellation)
    {
        try
        {
            await socket.SendAsync(request, cancellation);
            var answer = await ReceiveAsync(cancellation);
            return answer.Tag == tag + 1 ? answer
                : answer.Tag == Z3950Requests.CloseTag ? throw new IOException($"It closed the connection{(answer[3] is { } why ? $": {CleanText.Excerpt(why.Text, 200)}" : "")}.")
                : throw new InvalidDataException($"it is message [{answer.Tag}] instead of [{tag + 1}]");
        }
        catch (SocketException)
        {
            throw new IOException("Its answer was cut off midway.");
        }
        catch (OverflowException)
        {
            throw TargetException.AnswerTooLarge();
        }
    }

    /// <summary>Says goodbye, without waiting for the reply.</summary>
    public void Close()
    {
        socket.Blocking = false;
        socket.Send(Z3950Requests.Close(), SocketFlags.None, out _);
        Dispose();
    }

    public void Dispose() => socket.Dispose();

    private async Task<BerValue> ReceiveAsync(CancellationToken cancellation)
    {
        var received = new ArrayBufferWriter<byte>();
        while (received.WrittenCount <= Limits.AnswerBytes)
        {
            var count = await socket.ReceiveAsync(received.GetMemory(Math.Clamp(received.WrittenCount, 1 << 15, 1 << 22)), cancellation);
            received.Advance(count > 0 ? count : throw new IOException(received.WrittenCount == 0 ? "It closed the connection." : "Its answer was cut off midway."));

            if (!BerValue.CanStartMessage(received.WrittenSpan[0]))
            {
                throw new InvalidDataException($"it starts with '{CleanText.Excerpt(Encodings.Windows1252.GetString(received.WrittenSpan), 40)}'");
            }

            if (BerValue.TryRead(received.WrittenMemory, Limits.AnswerBytes, out _) is { } message)
            {
                return message;
            }
        }

        throw TargetException.AnswerTooLarge();
    }
}
