namespace Opac.Aggregation.Searching.Sharing;

/// <summary>
/// The request on whose account work is done. It flows with the asynchronous calls, so whatever an entrance calls is
/// counted against its client without being told who that is.
/// </summary>
/// <param name="client">A key that is the same for all requests of one user or address.</param>
internal sealed class ClientRequest(string client)
{
    private const string Server = "server";

    private static readonly AsyncLocal<ClientRequest?> Flowing = new();

    /// <summary>The request that is being answered. Background jobs and commands count as one client.</summary>
    public static ClientRequest Current => Flowing.Value ?? new ClientRequest(Server);

    public string Client => client;

    /// <summary>How much processor time the <see cref="WorkScheduler"/> has given it so far.</summary>
    public TimeSpan Served { get; set; }

    /// <summary>Starts a request, which is the current one until the calling asynchronous method ends.</summary>
    public static void Begin(string client) => Flowing.Value = new ClientRequest(client);
}
