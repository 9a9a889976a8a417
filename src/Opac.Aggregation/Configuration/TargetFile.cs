using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Configuration;

/// <summary>
/// A target file whose common parts have been read, as the reader of its type gets it. What that reader leaves unread
/// is an error.
/// </summary>
internal sealed record TargetFile(ConfigNode Root, ElementSet Elements, IReadOnlyList<FieldRule> Mapping)
{
    private static readonly string[] SourceAttributes = ["from", "roleFrom"];

    private IEnumerable<ConfigNode> FieldNodes =>
        Root.Children("mapping").SelectMany(mapping => mapping.Children("field"));

    /// <summary>
    /// Returns the elements of that name, each of which describes one server. There has to be one, and several are
    /// mirrors.
    /// </summary>
    public List<ConfigNode> RequireServers(string name)
    {
        var servers = Root.Children(name).ToList();
        if (servers.Count == 0)
        {
            Root.ReportError($"this type of target needs a <{name}>.");
        }

        return servers;
    }

    /// <summary>Reports an error unless the mapping has a field that is more than a fixed value.</summary>
    public void RequireMapping()
    {
        if (FieldNodes.All(field => field.Has("value")))
        {
            Root.ReportError("this type of target needs a <mapping> with a field that reads from the archive.");
        }
    }

    /// <summary>Checks each <c>from</c> and <c>roleFrom</c> of the mapping.</summary>
    /// <param name="findError">Says what is wrong with a value, or returns null if this type can read it.</param>
    public void CheckSources(Func<string, string?> findError)
    {
        var fieldsAndParts = FieldNodes.SelectMany(field => field.Children("part").Prepend(field));
        foreach (var node in fieldsAndParts)
        {
            foreach (var attribute in SourceAttributes)
            {
                if (node[attribute] is { } from && findError(from) is { } error)
                {
                    node.ReportError($"'{attribute}' cannot be '{from}'. {error}", attribute);
                }
            }
        }
    }
}
