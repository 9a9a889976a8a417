using NodaTime;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>An archive whose changes others can harvest by date, as over OAI-PMH. It is thread-safe.</summary>
internal interface IHarvestable
{
    TargetDefinition Definition { get; }

    /// <summary>Reads whether the log can be taken for the whole archive. Whoever opens it asks that first.</summary>
    /// <exception cref="TargetException">The store cannot be read.</exception>
    Task<CatalogueCondition> ReadConditionAsync();

    /// <summary>Opens the change log. The caller disposes it soon, since it holds a connection to the store.</summary>
    /// <param name="now">
    /// The time that the harvester is told, and will harvest from next. It is taken before anything is read.
    /// </param>
    IDatedLog OpenDatedLog(Instant now);
}
