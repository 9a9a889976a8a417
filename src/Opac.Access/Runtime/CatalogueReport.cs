using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Runtime;

/// <summary>A catalogue's state and the findings about it, as <c>opac check</c> and the console show them.</summary>
internal sealed record CatalogueReport(CatalogueCondition Condition, IReadOnlyList<CatalogueFinding> Findings)
{
    public LocalizableText StateName =>
        Condition.State switch
        {
            CatalogueState.Ready => LocalizableText.Of("Ready"),
            CatalogueState.Unfilled => LocalizableText.Of("Not filled yet"),
            CatalogueState.HalfHarvested => LocalizableText.Of("Harvested in part"),
            CatalogueState.Lost => LocalizableText.Of("Lost"),
            CatalogueState.LeftOver => LocalizableText.Of("Blocked by an earlier store"),
            _ => LocalizableText.Of("Cannot be read"),
        };

    /// <summary>Looks at a catalogue, and changes nothing.</summary>
    public static CatalogueReport Create(LocalCatalogue catalogue)
    {
        var condition = catalogue.Inspect();

        List<CatalogueFinding?> findings = [CheckState(catalogue, condition), CheckSourceFile(catalogue)];
        if (!condition.IsUnavailable)
        {
            findings.AddRange(CheckHistory(catalogue));
        }

        return new CatalogueReport(condition, [.. findings.OfType<CatalogueFinding>()]);
    }

    private static List<CatalogueFinding?> CheckHistory(LocalCatalogue catalogue)
    {
        var history = new CatalogueHistory(catalogue);
        try
        {
            return
            [
                CheckHold(history, catalogue.Definition.Id),
                CheckMapping(history, catalogue),
                CheckConflicts(history),
            ];
        }
        catch (UnusableCatalogueException exception)
        {
            var text = CatalogueCondition.Unreadable(exception.Message).Advice!;
            return [new CatalogueFinding(text, NeedsAttention: true)];
        }
    }

    private static CatalogueFinding? CheckHold(CatalogueHistory history, string id)
    {
        if (history.FindHeldDeletions() is not { } held)
        {
            return null;
        }

        var text = LocalizableText.Of(
            "The deletion of {0} record is held, as {1} lacks it. Decide in the console's history, or with “opac held {2}”.|The deletion of {0} records is held, as {1} lacks them. Decide in the console's history, or with “opac held {2}”.",
            held.Count,
            held.Source,
            id
        );
        return new CatalogueFinding(text, NeedsAttention: true);
    }

    private static CatalogueFinding? CheckMapping(CatalogueHistory history, LocalCatalogue catalogue)
    {
        var count = history.CountOutdatedRecords();
        if (count == 0)
        {
            return null;
        }

        var text = LocalizableText.Of(
            "Its mapping has changed since {0} record came in, so it needs importing again.|Its mapping has changed since {0} records came in, so it needs importing again.",
            count
        );

        // A source file is loaded again, and a scheduled harvest starts again, without anyone's doing.
        var mendsItself = catalogue.Settings.SourcePath is not null || catalogue.Settings.Harvest?.Interval is not null;
        return new CatalogueFinding(text, NeedsAttention: !mendsItself);
    }

    private static CatalogueFinding? CheckConflicts(CatalogueHistory history)
    {
        var count = history.CountConflicts();
        if (count == 0)
        {
            return null;
        }

        var text = LocalizableText.Of(
            "In {0} record, the source has changed what a cataloguer had edited. The console lists it.|In {0} records, the source has changed what a cataloguer had edited. The console lists them.",
            count
        );
        return new CatalogueFinding(text, NeedsAttention: false);
    }

    private static CatalogueFinding? CheckState(LocalCatalogue catalogue, CatalogueCondition condition)
    {
        if (condition.Advice is not { } advice)
        {
            return null;
        }

        if (condition.State != CatalogueState.Unfilled)
        {
            return new CatalogueFinding(advice, NeedsAttention: true);
        }

        // A source file is loaded without anyone's doing.
        if (catalogue.Settings.SourcePath is not null)
        {
            return null;
        }

        return new CatalogueFinding(advice, NeedsAttention: condition.Reason == PartialReason.FirstHarvestFailed);
    }

    private static CatalogueFinding? CheckSourceFile(LocalCatalogue catalogue)
    {
        if (catalogue.Settings.SourcePath is not { } path || File.Exists(path))
        {
            return null;
        }

        var text = LocalizableText.Of("Its source file {0} does not exist.", path);
        return new CatalogueFinding(text, NeedsAttention: true);
    }
}
