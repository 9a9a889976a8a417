using NodaTime;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Configuration;

/// <summary>What a configuration folder says: the site's settings, and the definitions of its targets.</summary>
internal sealed record OpacConfiguration(SiteSettings Site, IReadOnlyList<TargetDefinition> Targets)
{
    public const string SiteFile = "Metasearch.xml";
    public const string TargetsFolder = "Searchengines";

    /// <exception cref="OpacException">The folder holds no configuration.</exception>
    public static void RequireSiteFile(string folder)
    {
        var path = Path.Combine(folder, SiteFile);
        if (!File.Exists(path))
        {
            throw new OpacException(
                $"There is no {path}. Name the configuration's folder with --config, "
                    + $"or make one with: opac init {folder}"
            );
        }
    }

    /// <summary>Reads a configuration that has to be free of errors.</summary>
    /// <exception cref="ConfigurationException">It has errors. The exception lists all, from every file.</exception>
    public static OpacConfiguration Load(string folder, ITargetTypeLoader types, IClock clock)
    {
        RequireSiteFile(folder);
        var errors = new List<ConfigurationError>();
        var configuration = Read(folder, types, clock, errors);
        if (errors.Count > 0)
        {
            throw new ConfigurationException(errors);
        }

        return configuration;
    }

    /// <summary>Reads as much as can be read. The result is fit for use only if no errors were added.</summary>
    /// <param name="draft">An unsaved change to one file, which is read in place of that file.</param>
    public static OpacConfiguration Read(
        string folder,
        ITargetTypeLoader types,
        IClock clock,
        List<ConfigurationError> errors,
        FileDraft? draft = null
    )
    {
        var sitePath = Path.Combine(folder, SiteFile);
        var draftPath = draft?.PathIn(folder);
        ConfigNode? ReadFile(string path, string rootName) =>
            ConfigFile.Read(path, rootName, errors, path == draftPath ? draft?.Text : null);

        var targetPaths = ListTargetFiles(folder).Where(path => path != draftPath);
        if (draft?.Text is not null && draftPath != sitePath)
        {
            // The draft is read last, so that a clash of ids is reported as its error.
            targetPaths = targetPaths.Append(draftPath!);
        }

        var targetTypes = types.Load(folder, errors);
        var siteRoot = ReadFile(sitePath, "metasearch");
        var site = SiteSettingsReader.Read(siteRoot, LanguageFiles.Load(folder, errors));

        var targetReader = new TargetDefinitionReader(site.Elements, targetTypes, clock);
        var targets = new List<TargetDefinition>();
        foreach (var path in targetPaths)
        {
            if (ReadFile(path, "target") is { } root && targetReader.Read(root) is { } target)
            {
                targets.Add(target);
            }
        }

        var collectionReader = new CollectionReader(site.Elements, targetReader.GetDeclaredIds());
        var collections = collectionReader.Read(siteRoot?.Child("collections"));
        return new OpacConfiguration(site with { Collections = collections }, targets);
    }

    /// <summary>Returns a text that changes whenever a file of the configuration is saved, added or removed.</summary>
    public static string GetVersion(string folder, ITargetTypeLoader types)
    {
        string[] paths =
        [
            .. ListTargetFiles(folder),
            Path.Combine(folder, SiteFile),
            .. LanguageFiles.ListFiles(folder),
            .. types.ListFiles(folder),
        ];
        return string.Join('\n', paths.Select(FileVersion.Read));
    }

    public static IEnumerable<string> ListTargetFiles(string folder)
    {
        var targetsFolder = Path.Combine(folder, TargetsFolder);
        if (!Directory.Exists(targetsFolder))
        {
            return [];
        }

        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };
        return Directory.EnumerateFiles(targetsFolder, "*.xml", options).Order(StringComparer.Ordinal);
    }
}
