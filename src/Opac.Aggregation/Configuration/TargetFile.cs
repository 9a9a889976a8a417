using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Configuration;

/// <summary>A target file with its common parts read, for the reader of its type. What that reader leaves unread is an error.</summary>
internal sealed record TargetFile(ConfigNode Root, ElementSet Elements, IReadOnlyList<FieldRule> Mapping)
{
    /// <summary>The elements that each name one server; more than one are mirrors.</summary>
    public List<ConfigNode> Servers(string name)
    {
        var servers = Root.All(name).ToList();
        if (servers.Count == 0)
        {
            Root.Error($"this type of target needs a <{name}>.");
        }

        return servers;
    }

    public void RequireMapping()
    {
        if (!Root.All("mapping").SelectMany(mapping => mapping.All("field")).Any(field => !field.Has("value")))
        {
            Root.Error("this type of target needs a <mapping> with a field that reads from the archive.");
        }
    }

    /// <param name="problem">Null for a <c>from</c> that this type can read.</param>
    public void CheckSources(Func<string, string?> problem)
    {
        foreach (var reader in Root.All("mapping").SelectMany(mapping => mapping.All("field")).SelectMany(field => field.All("part").Prepend(field)))
        {
            foreach (var attribute in (string[])["from", "roleFrom"])
            {
                if (reader[attribute] is { } from && problem(from) is { } found)
                {
                    reader.Error($"'{attribute}' cannot be '{from}'. {found}", attribute);
                }
            }
        }
    }
}
