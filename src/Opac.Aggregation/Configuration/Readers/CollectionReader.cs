using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;collections&gt;</c> of Metasearch.xml.</summary>
/// <param name="archiveIds">The ids of all archives, in a set that ignores case.</param>
internal sealed class CollectionReader(ElementSet elements, IReadOnlySet<string> archiveIds)
{
    private readonly List<RecordCollection> collections = [];

    /// <returns>All collections, each after its parent.</returns>
    public List<RecordCollection> Read(ConfigNode? section)
    {
        if (section is not null)
        {
            ReadChildren(section, parent: null);
        }

        return collections;
    }

    private void ReadChildren(ConfigNode parentNode, RecordCollection? parent)
    {
        foreach (var node in parentNode.Children("collection"))
        {
            var collection = ReadCollection(node, parent);
            collections.Add(collection);
            ReadChildren(node, collection);
        }
    }

    private RecordCollection ReadCollection(ConfigNode node, RecordCollection? parent)
    {
        var id = node["id"] ?? "";
        if (id != "" && collections.Exists(other => other.Id.Equals(id, StringComparison.OrdinalIgnoreCase)))
        {
            node.ReportError($"another collection has the id '{id}'; case does not count.", "id");
        }

        var condition = ReadCondition(node, parent);
        var name = MultilingualTextReader.Read(node, fallback: id);
        var description = MultilingualTextReader.Read(node, fallback: "", "description");
        var targets = ReadTargets(node, parent);
        return new RecordCollection(id, name, description, parent, targets, condition);
    }

    /// <returns>The collection's own query within its parent's condition, or null if neither has one.</returns>
    private Query? ReadCondition(ConfigNode node, RecordCollection? parent)
    {
        if (ReadQuery(node) is not { } query)
        {
            return parent?.Condition;
        }

        return parent?.Narrow(query) ?? query;
    }

    private Query? ReadQuery(ConfigNode node)
    {
        try
        {
            return node["query"] is { } text ? QueryParser.Parse(text, elements) : null;
        }
        catch (QueryException exception)
        {
            node.ReportError(exception.Message, "query");
            return null;
        }
    }

    /// <returns>The archives that the collection names, or else its parent's. Null stands for all.</returns>
    private IReadOnlySet<string>? ReadTargets(ConfigNode node, RecordCollection? parent)
    {
        if (node.ReadNames("targets") is not { } names)
        {
            return parent?.ArchiveIds;
        }

        var ids = names.ToHashSet(StringComparer.OrdinalIgnoreCase);
        var allowedIds = parent?.ArchiveIds ?? archiveIds;
        foreach (var id in ids.Where(id => !allowedIds.Contains(id)))
        {
            var reason = archiveIds.Contains(id)
                ? $"the archive '{id}' is not in the enclosing collection."
                : $"there is no archive '{id}'.";
            node.ReportError($"{reason} Expected some of: {string.Join(", ", allowedIds)}.", "targets");
        }

        return ids;
    }
}
