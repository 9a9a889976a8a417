using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Peer;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>The Opac that a catalogue is a copy of, and that answers for what the copy lacks.</summary>
/// <param name="lacked">The elements that are not copied.</param>
internal sealed class Upstream(TargetOpener open, IReadOnlyList<Element> lacked)
{
    // The rest of the time-out is for the copy, should the origin not answer.
    private const double ShareOfTime = 0.7;

    public IReadOnlyList<Element> Lacked => lacked;

    public static Upstream? Read(TargetFile file)
    {
        if (file.Root.One("origin") is not { } node)
        {
            return null;
        }

        var names = node.Names("lacks") ?? [];
        foreach (var unknown in names.Where(name => file.Elements.Find(name) is null))
        {
            node.Error($"'{unknown}' is no element. Expected some of: {string.Join(", ", file.Elements.All)}.", "lacks");
        }

        var (address, target, signIn, limits) = (node.Address("url"), node["target"] is { Length: > 0 } id ? id : null, PeerSignIn.Read(node), RemoteLimitsReader.Read(file.Root));
        return new Upstream(
            (definition, context) => PlannedTarget.Over([new PeerConnector(address, target, signIn, file.Elements)], definition, limits, context),
            [.. names.Select(file.Elements.Find).OfType<Element>()]);
    }

    /// <returns>Null, with the reason, when it does not answer in time.</returns>
    public static async Task<(T? Answer, string? Trouble)> TryAsync<T>(Deadline deadline, Func<Deadline, CancellationToken, Task<T>> ask, CancellationToken cancellation)
    {
        using var timer = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var share = new Deadline(deadline.Timeout * ShareOfTime);
        timer.CancelAfter(share.Timeout);
        try
        {
            return (await ask(share, timer.Token).WaitAsync(timer.Token), null);
        }
        catch (Exception fault) when (fault is TargetException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            return (default, fault is TargetException ? fault.Message : "It did not answer in time.");
        }
    }

    public ISearchTarget Open(TargetDefinition definition, TargetContext context) => open(definition, context);

    public bool Lacks(Element element) => lacked.Any(one => one.Covers(element));

    /// <summary>Whether the query looks at whole records, or at an element that is not copied.</summary>
    public bool IsNeededFor(Query query) =>
        QueryAlgebra.Leaves(query).OfType<Query.Leaf>().Any(leaf => leaf.Element is not { } element || Lacks(element) || lacked.Any(element.Covers));
}
