using Opac.Access.Runtime;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary>Lists an installation's archives, and warns of what is amiss though its configuration is valid.</summary>
internal sealed class InstallationCheck(Installation installation, Terminal terminal)
{
    /// <returns><see cref="ExitStatus.DoneInPart"/> if a finding about a catalogue needs attention.</returns>
    public ExitStatus Run(string configFolder)
    {
        var archives = Plural.Of(installation.Archives.Count, "archive");
        terminal.Output.WriteLine($"The configuration in {configFolder} is valid, with {archives}.");
        CheckLanguages();
        CheckMail();

        var status = ExitStatus.Done;
        foreach (var archive in installation.Archives)
        {
            WriteSummary(archive.Definition);
            if (archive.Target is LocalCatalogue catalogue && !CheckCatalogue(catalogue))
            {
                status = ExitStatus.DoneInPart;
            }
        }

        CheckOrphanedStores();
        return status;
    }

    private void CheckLanguages()
    {
        var languages = installation.Site.Settings.Languages;
        foreach (var tag in languages.Missing)
        {
            terminal.LogWarning(
                "The language '{Tag}' is listed, and has no file. Make one with: opac language add CODE",
                tag
            );
        }

        foreach (var localizer in languages.All.Where(localizer => localizer.LanguageCode != Languages.English))
        {
            var missingCount = LanguageFiles.Templates.Except(localizer.Translations.Keys).Count();
            if (missingCount > 0)
            {
                terminal.LogWarning(
                    "The language '{Tag}' lacks {Texts}, which pages show in English.",
                    localizer.LanguageTag,
                    Plural.Of(missingCount, "text")
                );
            }
        }
    }

    private void CheckMail()
    {
        if (installation.Site.Settings.HasUnusableMail)
        {
            terminal.LogWarning("No mail is sent until <mail> has a host, from and siteUrl.");
        }
    }

    private void WriteSummary(TargetDefinition target)
    {
        var name = target.Name.In(Languages.English);
        terminal.Output.WriteLine($"  {target.Id} ({target.Type}, {target.Language}): {name}");
    }

    /// <returns>False if the catalogue needs attention.</returns>
    private bool CheckCatalogue(LocalCatalogue catalogue)
    {
        var report = CatalogueReport.Create(catalogue);
        terminal.Output.WriteLine($"    {report.StateName}");
        foreach (var finding in report.Findings)
        {
            if (finding.NeedsAttention)
            {
                terminal.LogWarning("{Id}: {Finding}", catalogue.Definition.Id, finding.Text);
            }
            else
            {
                terminal.Output.WriteLine($"    {finding.Text}");
            }
        }

        return !report.Findings.Any(finding => finding.NeedsAttention);
    }

    private void CheckOrphanedStores()
    {
        foreach (var id in new StoreMaintenance(installation.Store, installation.Search).ListOrphanedIds())
        {
            terminal.LogWarning("{Finding}", StoreMaintenance.DescribeOrphan(id));
        }
    }
}
