using Opac.Access.Runtime;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary>Lists an installation's archives, and warns of what is amiss though its configuration is valid.</summary>
internal sealed class InstallationCheck(Installation installation, Terminal terminal)
{
    /// <returns><see cref="ExitStatus.DoneInPart"/> if a catalogue's source file or store is missing.</returns>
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
            var isSourceFileSound = CheckSourceFile(archive);
            var isStoreSound = CheckStore(archive);
            if (!isSourceFileSound || !isStoreSound)
            {
                status = ExitStatus.DoneInPart;
            }
        }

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

    /// <returns>False if the archive names a source file that does not exist.</returns>
    private bool CheckSourceFile(Archive archive)
    {
        if (installation.Sources.FindSourceFile(archive) is { } source && !File.Exists(source.Path))
        {
            terminal.LogWarning("{Id}: its source file {Path} does not exist.", archive.Definition.Id, source.Path);
            return false;
        }

        return true;
    }

    /// <returns>False if the archive is a catalogue that has lost its records.</returns>
    private bool CheckStore(Archive archive)
    {
        if (archive.Target is not LocalCatalogue catalogue)
        {
            return true;
        }

        var id = archive.Definition.Id;
        if (catalogue.DescribeLoss() is { } loss)
        {
            terminal.LogWarning("{Id}: {Cause}", id, loss);
            return false;
        }

        if (catalogue.Settings.SourcePath is null && !catalogue.HasRecords())
        {
            terminal.Output.WriteLine($"    It has no records yet. Add them with: opac import {id} FILE");
        }

        return true;
    }
}
