using NodaTime;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration;

/// <summary>A configuration folder, read and found free of faults.</summary>
internal sealed record OpacConfiguration(SiteSettings Site, IReadOnlyList<TargetDefinition> Targets)
{
    public const string SiteFile = "Metasearch.xml";
    public const string TargetsFolder = "Searchengines";

    /// <exception cref="OpacException">The folder holds no configuration.</exception>
    public static void RequireSiteFile(string folder)
    {
        if (Path.Combine(folder, SiteFile) is var path && !File.Exists(path))
        {
            throw new OpacException($"There is no {path}. Name the configuration's folder with --config, or make one with: opac init {folder}");
        }
    }

    /// <exception cref="ConfigurationException">With every fault of every file.</exception>
    public static OpacConfiguration Load(string folder, ITargetTypeLoader types, IClock clock)
    {
        RequireSiteFile(folder);
        var errors = new List<ConfigurationError>();
        return Read(folder, types, clock, errors) is var configuration && errors.Count == 0 ? configuration : throw new ConfigurationException(errors);
    }

    /// <summary>As much as can be read. It is fit for use only where it has no errors.</summary>
    public static OpacConfiguration Read(string folder, ITargetTypeLoader types, IClock clock, List<ConfigurationError> errors, FileDraft? draft = null)
    {
        var (sitePath, draftPath) = (Path.Combine(folder, SiteFile), draft?.PathIn(folder));
        ConfigNode? Root(string path, string name) => ConfigFile.Read(path, name, errors, path == draftPath ? draft?.Text : null);

        // The draft comes last, so that a clash of ids is its own fault.
        var paths = TargetFiles(folder).Where(path => path != draftPath).Concat(draft?.Text is null || draftPath == sitePath ? [] : [draftPath!]);
        var kinds = types.Load(folder, errors);
        var siteRoot = Root(sitePath, "metasearch");
        var site = SiteSettingsReader.Read(siteRoot, LanguageFiles.Load(folder, errors));
        var (targets, fileById) = (new List<TargetDefinition>(), new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase));
        foreach (var root in paths.Select(path => Root(path, "target")).OfType<ConfigNode>())
        {
            if (root["id"] is { } id && !fileById.TryAdd(id, root.File))
            {
                root.Error($"the id '{id}' is taken by {fileById[id]}; case does not count.", "id");
            }

            if (ReadTarget(root, site.Elements, kinds, clock) is { } target)
            {
                targets.Add(target);
            }
        }

        site = site with { Collections = new CollectionReader(site.Elements, fileById.Keys.ToHashSet(fileById.Comparer)).Read(siteRoot?.One("collections")) };
        return new OpacConfiguration(site, targets);
    }

    /// <summary>Differs whenever a file has been saved, added or removed.</summary>
    public static string VersionOf(string folder, ITargetTypeLoader types)
    {
        var files = TargetFiles(folder).Append(Path.Combine(folder, SiteFile)).Concat(LanguageFiles.In(folder));
        return string.Join('\n', files.Concat(types.FilesIn(folder)).Select(FileVersion.Of));
    }

    public static IEnumerable<string> TargetFiles(string folder)
    {
        var targets = Path.Combine(folder, TargetsFolder);
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };
        return Directory.Exists(targets) ? Directory.EnumerateFiles(targets, "*.xml", options).Order(StringComparer.Ordinal) : [];
    }

    private static TargetDefinition? ReadTarget(ConfigNode root, ElementSet elements, IReadOnlyList<TargetType> kinds, IClock clock)
    {
        var kind = kinds.FirstOrDefault(kind => kind.Type == root["type"]);
        if (kind is null && root["type"] is { } type)
        {
            root.Error($"unknown type '{type}'. Expected one of: {string.Join(", ", kinds.Select(known => known.Type))}.", "type");
        }

        var language = ReadLanguage(root.One("language"));
        var mapping = root.One("mapping");
        var rules = new MappingReader(elements, language, clock, readsPages: root["type"] == "web").Read(mapping);
        var groups = AccessReader.Read(root);
        if (kind?.Read(new TargetFile(root, elements, rules)) is not { } open || root["id"] is not { } id)
        {
            return null;
        }

        var target = new TargetDefinition
        {
            Id = id,
            Type = kind.Type,
            Name = MultilingualTextReader.Read(root, id),
            Presentation = PresentationReader.Read(root),
            Open = open,
            Language = language,
            Groups = groups,
            Mapping = rules,
            MappingVersion = language + mapping?.Markup,
            File = root.File,
            FileVersion = FileVersion.Of(root.File) + root.Markup,
        };
        target = root.Number("timeout") is { } seconds ? target with { Timeout = TimeSpan.FromSeconds(seconds) } : target;
        root.RefuseUnread($"has no meaning here, in a target of the type {kind.Type}.");
        return target;
    }

    private static string ReadLanguage(ConfigNode? node)
    {
        var code = node is null ? null : Languages.Code(node.Text);
        if (code is null)
        {
            node?.Error($"'{node.Text}' is no language. Expected an ISO 639 code such as eng, ger or fr.");
        }

        return code ?? Languages.English;
    }
}
