using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Verification;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Access.Commands;

/// <summary><c>opac verify</c> reads all that an installation has stored, and says what is damaged or lost.</summary>
internal sealed class VerifyCommand : OpacCommand
{
    private readonly Argument<string?> targetArgument = new("TARGET")
    {
        Description = "A catalogue; the whole installation when absent",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public VerifyCommand()
        : base("verify", "Check the stores and indexes for damage; a server may run meanwhile")
    {
        Add(targetArgument);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var targets = LoadedConfiguration.Load(invocation.ConfigFolder).Content.Targets;
        using var store = invocation.OpenExistingStore();
        invocation.RequireStoredData(store);

        var damageCount = 0;
        var verifier = new InstallationVerifier(store, Report, terminal.Error.WriteLine);
        var ids = ListCatalogueIds(targets, store);
        if (arguments.GetValue(targetArgument) is { } wantedId)
        {
            ids = [ChooseCatalogue(wantedId, ids)];
        }
        else
        {
            foreach (var database in store.Databases)
            {
                verifier.VerifyDatabase(database, cancellation);
            }
        }

        foreach (var id in ids)
        {
            var target = targets.FirstOrDefault(target => target.Id == id && IsCatalogue(target));
            await verifier.VerifyCatalogueAsync(id, target?.Language, cancellation);
        }

        if (damageCount > 0)
        {
            terminal.Output.WriteLine($"Found damage in {Plural.Of(damageCount, "place")}.");
            return ExitStatus.DoneInPart;
        }

        terminal.Output.WriteLine("Found no damage.");
        return ExitStatus.Done;

        void Report(Finding finding)
        {
            if (finding.IsDamage)
            {
                damageCount++;
                terminal.LogError("{Subject}: {Damage}", finding.Subject, finding.Text);
            }
            else
            {
                terminal.Output.WriteLine($"{finding.Subject}: {finding.Text}");
            }
        }
    }

    private static bool IsCatalogue(TargetDefinition target) => target.Type == CatalogueSettings.TypeName;

    /// <summary>Lists the configured catalogues, and then the others that a backup would want to keep.</summary>
    private static List<string> ListCatalogueIds(IEnumerable<TargetDefinition> targets, SiteStore store)
    {
        var configuredIds = targets.Where(IsCatalogue).Select(target => target.Id);
        var storedIds = CatalogueStorage.ListStoredIds(store.Location);
        var indexedIds = CatalogueStorage.ListIndexedIds(store.Location);
        return [.. configuredIds.Concat(storedIds).Concat(indexedIds).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static string ChooseCatalogue(string wantedId, List<string> ids)
    {
        if (ids.Find(id => id.Equals(wantedId, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        var known = ids.Count == 0 ? "There are none." : $"There are: {string.Join(", ", ids)}.";
        throw new OpacException($"There is no catalogue '{CleanText.Excerpt(wantedId)}'. {known}");
    }
}
