namespace Opac.Import.Harvest;

/// <summary>One way to fetch what is new in a source and hand it to a <see cref="HarvestWriter"/>.</summary>
internal interface IHarvest
{
    /// <param name="state">Where the last harvest ended.</param>
    /// <returns>Where the next harvest goes on. A failure of the source is noted in it, and not thrown.</returns>
    Task<HarvestState> RunAsync(HarvestState state, CancellationToken cancellation);
}
