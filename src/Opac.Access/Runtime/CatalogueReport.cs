using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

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

        CatalogueFinding?[] findings = [CheckState(catalogue, condition), CheckSourceFile(catalogue)];
        return new CatalogueReport(condition, [.. findings.OfType<CatalogueFinding>()]);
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
