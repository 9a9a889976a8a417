using Opac.Aggregation.Searching.Callers;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>Remembers the owners of profiles for one run. It is not thread-safe.</summary>
internal sealed class ProfileOwners(AlertStore store)
{
    private readonly Dictionary<long, Caller?> ownersById = [];

    /// <inheritdoc cref="AlertStore.FindOwner"/>
    public Caller? Find(long userId)
    {
        if (!ownersById.TryGetValue(userId, out var owner))
        {
            owner = store.FindOwner(userId);
            ownersById[userId] = owner;
        }

        return owner;
    }
}
