using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue;

namespace Opac.Access.Oai;

/// <summary>Keeps a catalogue that is not whole from passing for a set with few records, or none.</summary>
internal sealed class OaiSetGuard(ILogger log)
{
    /// <summary>Requires that each of these catalogues has records to show.</summary>
    /// <returns>
    /// The failure that takes the place of an answer that there is no more, or null if all the catalogues are whole.
    /// </returns>
    /// <exception cref="IncompleteSetException">One of them is unfilled or broken.</exception>
    public async Task<IncompleteSetException?> RequireAvailableAsync(IEnumerable<IHarvestable> catalogues)
    {
        IncompleteSetException? laterFailure = null;
        foreach (var catalogue in catalogues)
        {
            var condition = await ReadConditionAsync(catalogue);
            if (condition.Reason is not { } reason)
            {
                continue;
            }

            var failure = new IncompleteSetException(catalogue.Definition, reason.ToString());
            if (condition.IsUnavailable)
            {
                throw failure;
            }

            laterFailure ??= failure;
        }

        return laterFailure;
    }

    public async Task<bool> IsBrokenAsync(IHarvestable catalogue) => (await ReadConditionAsync(catalogue)).IsBroken;

    private async Task<CatalogueCondition> ReadConditionAsync(IHarvestable catalogue)
    {
        CatalogueCondition condition;
        try
        {
            condition = await catalogue.ReadConditionAsync();
        }
        catch (TargetException exception)
        {
            condition = CatalogueCondition.Unreadable(exception.GetBaseException().Message);
        }

        if (condition.IsBroken)
        {
            log.LogWarning("The archive {Id} failed: {Cause}", catalogue.Definition.Id, condition.Advice);
        }

        return condition;
    }
}
