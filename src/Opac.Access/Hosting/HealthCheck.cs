using System.Data.Common;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Site;

namespace Opac.Access.Hosting;

/// <summary>Tells a load balancer whether this node can answer searches.</summary>
internal sealed class HealthCheck(SiteStore store, SourceLoader sources)
{
    public const string Path = "/healthz";

    private static readonly TimeSpan StoreTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan CatchUpTimeout = TimeSpan.FromSeconds(1);

    private volatile bool isReady;

    /// <summary>Whether the server has got its catalogues ready, and is not stopping.</summary>
    public bool IsReady
    {
        get => isReady;
        set => isReady = value;
    }

    public void Map(IEndpointRouteBuilder routes) =>
        routes.MapMethods(Path, ["GET", "HEAD"], AnswerAsync).ExcludeFromDescription().AllowAnonymous();

    private static IResult Unavailable(string reason) =>
        Results.Text(reason + "\n", statusCode: StatusCodes.Status503ServiceUnavailable);

    private static async Task<bool> SucceedsInTimeAsync(Task check, TimeSpan timeout, CancellationToken cancellation)
    {
        try
        {
            await check.WaitAsync(timeout, cancellation);
            return true;
        }
        catch (Exception exception) when (exception is TimeoutException or OpacException or DbException)
        {
            return false;
        }
    }

    private async Task<IResult> AnswerAsync(CancellationToken cancellation)
    {
        // Only with a shared store are there other nodes to turn to, and changes that this one has to follow.
        if (IsReady && store.Location.IsShared)
        {
            if (!await SucceedsInTimeAsync(Task.Run(ConnectToStore, cancellation), StoreTimeout, cancellation))
            {
                return Unavailable("the store cannot be read");
            }

            if (!await SucceedsInTimeAsync(sources.CatchUpAsync(cancellation), CatchUpTimeout, cancellation))
            {
                return Unavailable("catching up");
            }
        }

        return IsReady ? Results.Text("ok\n") : Unavailable("starting");
    }

    private void ConnectToStore() => store.Database.Store.Open().Dispose();
}
