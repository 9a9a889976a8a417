using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Registry;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue;

/// <summary>
/// Works out a catalogue's state from its store and the registry, which all nodes share. It changes neither, and is
/// thread-safe.
/// </summary>
internal sealed class CatalogueInspector(TargetDefinition archive, CatalogueSettings settings, CatalogueStorage storage)
{
    private readonly StoreOwner owner = StoreOwner.Of(archive);
    private volatile LogMark? readyAt;

    /// <summary>Looks at everything afresh. It creates no store, and a store that cannot be read is a state.</summary>
    public CatalogueCondition Inspect()
    {
        try
        {
            return ReadCondition();
        }
        catch (Exception exception) when (exception is OpacException || StoreFailure.IsStoreFailure(exception))
        {
            var failure = exception as OpacException ?? storage.ExplainFailure(exception);
            return CatalogueCondition.Unreadable(failure.Message);
        }
    }

    /// <summary>
    /// Gives the state for a reader who has just read the log's head. A ready catalogue stays so until that moves, and
    /// costs no query meanwhile. Any other is looked at each time, as another node may have mended it.
    /// </summary>
    public CatalogueCondition InspectAt(LogMark head)
    {
        if (head == readyAt)
        {
            return CatalogueCondition.Ready;
        }

        var condition = ReadCondition();

        // A lost store has the same head as one that has never had a record.
        if (condition.State == CatalogueState.Ready && head != LogMark.Start)
        {
            readyAt = head;
        }

        return condition;
    }

    /// <summary>Gives the state for a reader, who gets the store's own exception if it fails.</summary>
    public CatalogueCondition InspectAtHead() => InspectAt(storage.ReadLog(log => log.Head));

    private CatalogueCondition ReadCondition()
    {
        var content = storage.ReadContent();
        var entry = storage.FindEntry();
        if (entry?.IsClosedTo(owner) == true)
        {
            // Once the earlier archive's store is gone, this one has lost nothing.
            return content.HasHistory ? DescribeLeftOver() : DescribeUnfilled(content);
        }

        if (!content.HasHistory && storage.IsLost())
        {
            return new CatalogueCondition(CatalogueState.Lost, PartialReason.CatalogueLost, storage.DescribeLoss());
        }

        if (!content.IsFilled)
        {
            return DescribeUnfilled(content);
        }

        var wasEverHarvested = content.IsHarvestComplete || entry?.IsHarvestComplete == true;
        if (settings.Harvest is not null && !wasEverHarvested && content.HarvestFailure is { } failure)
        {
            return DescribeHalfHarvested(failure);
        }

        return CatalogueCondition.Ready;
    }

    private CatalogueCondition DescribeLeftOver()
    {
        var advice = LocalizableText.Of(
            "The id '{0}' has the records of an earlier archive, which was or may have been restricted. Choose another id, or delete them with “opac target remove {0}”. If it is the same archive, run “opac target adopt {0}”.",
            archive.Id
        );
        return new CatalogueCondition(CatalogueState.LeftOver, PartialReason.CatalogueLeftOver, advice);
    }

    private CatalogueCondition DescribeHalfHarvested(string failure)
    {
        var advice = LocalizableText.Of(
            "No harvest has reached its end yet. Go on with “opac harvest {0}”. The last one broke off: {1}",
            archive.Id,
            failure
        );
        return new CatalogueCondition(CatalogueState.HalfHarvested, PartialReason.HarvestUnfinished, advice);
    }

    private CatalogueCondition DescribeUnfilled(StoreContent content)
    {
        if (settings.SourcePath is { } path)
        {
            var advice = LocalizableText.Of("Its source file is loaded when a server starts or a command searches it.");
            return Unfilled(PartialReason.SourceFileNotLoaded(Path.GetFileName(path)), advice);
        }

        if (settings.Harvest is null)
        {
            var advice = LocalizableText.Of("It has no records yet. Add them with: opac import {0} FILE", archive.Id);
            return Unfilled(PartialReason.CatalogueUnfilled, advice);
        }

        if (content.HarvestFailure is { } failure)
        {
            var advice = LocalizableText.Of("It has no records yet, because its harvest failed: {0}", failure);
            return Unfilled(PartialReason.FirstHarvestFailed, advice);
        }

        var harvestAdvice = LocalizableText.Of("It has no records yet. Fetch them with: opac harvest {0}", archive.Id);
        return Unfilled(PartialReason.CatalogueUnfilled, harvestAdvice);

        static CatalogueCondition Unfilled(PartialReason reason, LocalizableText advice) =>
            new(CatalogueState.Unfilled, reason, advice);
    }
}
