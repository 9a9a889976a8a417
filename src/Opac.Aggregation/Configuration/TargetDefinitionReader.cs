using NodaTime;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration;

/// <summary>
/// Reads the target files of one configuration. It reads what all targets have in common, and leaves the rest of each
/// file to its <see cref="TargetType"/>.
/// </summary>
internal sealed class TargetDefinitionReader(ElementSet elements, IReadOnlyList<TargetType> types, IClock clock)
{
    private readonly Dictionary<string, string> filesById = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Returns the ids of all files that have been read, including those with errors.</summary>
    public HashSet<string> GetDeclaredIds() => filesById.Keys.ToHashSet(filesById.Comparer);

    /// <returns>The definition, or null if the file has no usable id or type.</returns>
    public TargetDefinition? Read(ConfigNode root)
    {
        var id = ReadId(root);
        var type = ReadType(root);
        var language = ReadLanguage(root.Child("language"));
        var mapping = root.Child("mapping");
        var rules = new MappingReader(elements, language, clock, readsPages: root["type"] == "web").Read(mapping);
        var groups = AccessReader.Read(root);
        if (type is null)
        {
            return null;
        }

        // A file without an id is still read by its type, so that all of its errors are reported at once.
        var open = type.Read(new TargetFile(root, elements, rules));
        if (id is null)
        {
            return null;
        }

        var target = new TargetDefinition
        {
            Id = id,
            Type = type.Name,
            Name = MultilingualTextReader.Read(root, id),
            Presentation = PresentationReader.Read(root),
            Open = open,
            Language = language,
            Groups = groups,
            Mapping = rules,
            MappingVersion = language + mapping?.Markup,
            File = root.File,
            FileVersion = FileVersion.Read(root.File) + root.Markup,
        };
        if (root.ReadNumber("timeout") is { } seconds)
        {
            target = target with { Timeout = TimeSpan.FromSeconds(seconds) };
        }

        root.ReportUnread($"has no meaning here, in a target of the type {type.Name}.");
        return target;
    }

    private string? ReadId(ConfigNode root)
    {
        var id = root["id"];
        if (id is not null && !filesById.TryAdd(id, root.File))
        {
            root.ReportError($"the id '{id}' is taken by {filesById[id]}; case does not count.", "id");
        }

        return id;
    }

    private TargetType? ReadType(ConfigNode root)
    {
        var name = root["type"];
        var found = types.FirstOrDefault(type => type.Name == name);
        if (found is null && name is not null)
        {
            var expected = string.Join(", ", types.Select(type => type.Name));
            root.ReportError($"unknown type '{name}'. Expected one of: {expected}.", "type");
        }

        return found;
    }

    private static string ReadLanguage(ConfigNode? node)
    {
        if (node is null)
        {
            return Languages.English;
        }

        var code = Languages.FindCode(node.Text);
        if (code is null)
        {
            node.ReportError($"'{node.Text}' is no language. Expected an ISO 639 code such as eng, ger or fr.");
        }

        return code ?? Languages.English;
    }
}
