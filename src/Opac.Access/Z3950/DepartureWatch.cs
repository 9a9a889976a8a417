using System.Buffers;
using System.Net.Sockets;
using Opac.Aggregation;

namespace Opac.Access.Z3950;

/// <summary>Notices a client that hangs up while its request is being answered, so that the work can end.</summary>
internal static class DepartureWatch
{
    private const int ReceiveBufferBytes = 1024;

    // Most requests are answered within this time, and nobody looks meanwhile whether their client has left.
    private static readonly TimeSpan UnwatchedTime = TimeSpan.FromMilliseconds(500);

    /// <summary>Waits until a request is answered or its client has left, and tells whether the client has.</summary>
    /// <param name="received">Takes what the client sends meanwhile, since the end comes only after that.</param>
    public static async Task<bool> LeavesBeforeAnswerAsync(
        Socket socket,
        ArrayBufferWriter<byte> received,
        Task answering
    )
    {
        await answering.WaitAsync(UnwatchedTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (answering.IsCompleted)
        {
            return false;
        }

        using var answered = new CancellationTokenSource();
        var reading = ReadToEndAsync(socket, received, answered.Token);
        await Task.WhenAny(answering, reading);
        await answered.CancelAsync();
        return await reading && !answering.IsCompleted;
    }

    /// <returns>True if the connection has ended. It is false after a cancellation, or with a full buffer.</returns>
    private static async Task<bool> ReadToEndAsync(
        Socket socket,
        ArrayBufferWriter<byte> received,
        CancellationToken cancellation
    )
    {
        try
        {
            while (received.WrittenCount <= Limits.RequestBytes)
            {
                var count = await socket.ReceiveAsync(received.GetMemory(ReceiveBufferBytes), cancellation);
                if (count == 0)
                {
                    return true;
                }

                received.Advance(count);
            }

            return false;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (SocketException)
        {
            return true;
        }
    }
}
