using Opac.Access.Cataloguing;
using Opac.Access.Runtime;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Harvest;
using Opac.Import.Jobs;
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
            if (archive.Target is not LocalCatalogue catalogue)
            {
                continue;
            }

            var isSound = CheckCatalogue(catalogue);
            var isSettled = CheckBacklog(CatalogueBacklog.Read(archive), catalogue);
            if (!isSound || !isSettled)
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

        var followsSource = report.Condition.State != CatalogueState.Ready || CheckSource(catalogue);
        return followsSource && !report.Findings.Any(finding => finding.NeedsAttention);
    }

    /// <returns>False if the catalogue's latest harvest has failed.</returns>
    private bool CheckSource(LocalCatalogue catalogue)
    {
        var id = catalogue.Definition.Id;
        if (catalogue.Settings.Harvest is not null && HarvestState.Read(catalogue).Failure is { } failure)
        {
            terminal.LogWarning("{Id}: Its latest harvest failed. {Cause}", id, failure);
            return false;
        }

        var source = SourceFile.FromCatalogue(catalogue, installation.Search.Settings.Elements);
        if (
            source is not null
            && File.Exists(source.Path)
            && source.Version != catalogue.Storage.ReadLog(log => log.SourceVersion)
        )
        {
            terminal.Output.WriteLine(
                $"    Its source file is not loaded as it is now. To try that, run: opac check {id}"
            );
        }

        return true;
    }

    /// <returns>False if something waits for an administrator.</returns>
    private bool CheckBacklog(CatalogueBacklog backlog, LocalCatalogue catalogue)
    {
        var id = catalogue.Definition.Id;
        if (backlog.ConflictCount > 0)
        {
            var records = Plural.Of(backlog.ConflictCount, "record");
            terminal.Output.WriteLine($"    The source conflicts with an edit in {records}. The console lists where.");
        }

        if (backlog.Held is { } held)
        {
            terminal.LogWarning("{Message}", HistoryText.DescribeHold(held.Count, id));
        }

        if (backlog.OutdatedCount > 0)
        {
            terminal.LogWarning(
                "{Id}: It needs importing again, because its mapping has changed since {Records} came in.",
                id,
                Plural.Of(backlog.OutdatedCount, "record")
            );
        }

        // A source file is loaded again, and a scheduled harvest starts again, without anyone's doing.
        var reloadsItself =
            catalogue.Settings.SourcePath is not null || catalogue.Settings.Harvest?.Interval is not null;
        return backlog.Held is null && (backlog.OutdatedCount == 0 || reloadsItself);
    }

    private void CheckOrphanedStores()
    {
        foreach (var id in new StoreMaintenance(installation.Store, installation.Search).ListOrphanedIds())
        {
            terminal.LogWarning("{Finding}", StoreMaintenance.DescribeOrphan(id));
        }
    }
}
