using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;collections&gt;</c> of Metasearch.xml.</summary>
/// <param name="archiveIds">Ignores case.</param>
internal sealed class CollectionReader(ElementSet elements, IReadOnlySet<string> archiveIds)
{
    private readonly List<RecordCollection> collections = [];

    /// <returns>Each after its parent.</returns>
    public List<RecordCollection> Read(ConfigNode? section, RecordCollection? parent = null)
    {
        foreach (var node in section?.All("collection") ?? [])
        {
            var id = node["id"] ?? "";
            if (id != "" && collections.Exists(other => other.Id.Equals(id, StringComparison.OrdinalIgnoreCase)))
            {
                node.Error($"another collection has the id '{id}'; case does not count.", "id");
            }

            var condition = ReadCondition(node) is { } own ? parent?.Narrow(own) ?? own : parent?.Condition;
            collections.Add(new RecordCollection(id, MultilingualTextReader.Read(node, id), MultilingualTextReader.Read(node, "", "description"), parent, ReadTargets(node, parent) ?? parent?.Targets, condition));
            Read(node, collections[^1]);
        }

        return collections;
    }

    private HashSet<string>? ReadTargets(ConfigNode node, RecordCollection? parent)
    {
        var ids = node.Names("targets")?.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var allowed = parent?.Targets ?? archiveIds;
        foreach (var id in ids?.Where(id => !allowed.Contains(id)) ?? [])
        {
            var problem = archiveIds.Contains(id) ? $"the archive '{id}' is not in the enclosing collection." : $"there is no archive '{id}'.";
            node.Error($"{problem} Expected some of: {string.Join(", ", allowed)}.", "targets");
        }

        return ids;
    }

    private Query? ReadCondition(ConfigNode node)
    {
        try
        {
            return node["query"] is { } text ? QueryParser.Parse(text, elements) : null;
        }
        catch (QueryException fault)
        {
            node.Error(fault.Message, "query");
            return null;
        }
    }
}
