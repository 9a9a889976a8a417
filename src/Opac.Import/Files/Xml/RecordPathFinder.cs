using System.Xml;
using Opac.Aggregation;

namespace Opac.Import.Files.Xml;

/// <summary>Finds out which element of a file holds a record, where the target file does not say.</summary>
internal static class RecordPathFinder
{
    private const int SampleElements = 5000;

    // This stands for the attributes of an empty element, which make it an element with parts.
    private const string AttributesStep = "@";

    /// <summary>
    /// Takes the record of a known format if there is one. Otherwise it goes by the parts that the mapping reads, then
    /// by what repeats, and last by what has parts at all.
    /// </summary>
    /// <param name="sources">The paths that the mapping reads inside a record.</param>
    /// <returns>The local names that end the path to a record.</returns>
    /// <exception cref="OpacException">The file is not well-formed.</exception>
    public static string[] Find(XmlScanner scanner, IReadOnlyList<string> sources)
    {
        var paths = new List<string[]>();
        foreach (var element in scanner.Scan().Take(SampleElements))
        {
            if (FindInKnownFormat(element) is { } recordPath)
            {
                return recordPath;
            }

            paths.Add([.. element.Path]);
            if (element.Path.Count > 1 && element.Reader is { HasAttributes: true, IsEmptyElement: true })
            {
                paths.Add([.. element.Path, AttributesStep]);
            }
        }

        return FindByMappedParts(paths, sources) ?? FindByStructure(paths);
    }

    private static string[]? FindInKnownFormat(ElementStart element)
    {
        if (element.Path is ["OAI-PMH"])
        {
            return ["record"];
        }

        // Opac's own export to EBUCore is one document with a part for each record.
        if (element.Path is ["ebuCoreMain"] && element.Reader.GetAttribute("writingLibraryName") == "Opac")
        {
            return ["coreMetadata", "part"];
        }

        return IsKnownRecord(element.Reader) ? [element.Reader.LocalName] : null;
    }

    private static bool IsKnownRecord(XmlReader element) =>
        element.LocalName switch
        {
            "pbcoreDescriptionDocument" or "ebuCoreMain" or "dc" or "qualifieddc" => true,
            "record" => element.NamespaceURI != "",
            "Description" => element.NamespaceURI.Contains("rdf-syntax", StringComparison.Ordinal),
            _ => false,
        };

    /// <summary>
    /// Finds the element with the most children that the mapping reads, if it has several and more than half of them.
    /// Of two with as many, it takes the one with the shorter path.
    /// </summary>
    private static string[]? FindByMappedParts(List<string[]> paths, IReadOnlyList<string> sources)
    {
        var mappedNames = sources.Select(GetFirstLocalName).ToHashSet();
        var mappedParts = paths.Where(path => path.Length > 1 && mappedNames.Contains(path[^1])).DistinctBy(Join);
        var partCountsByParent = mappedParts.CountBy(path => Join(path[..^1]));
        var candidates = partCountsByParent.Where(parent => parent.Value > 1 && 2 * parent.Value > mappedNames.Count);
        var ranked = candidates.OrderByDescending(parent => parent.Value).ThenBy(parent => parent.Key.Length);
        return ranked.Select(parent => parent.Key).FirstOrDefault()?.Split('/');
    }

    /// <summary>Gets "title" from an XPath such as <c>./dc:title[1]/text</c>.</summary>
    private static string GetFirstLocalName(string xpath)
    {
        var firstStep = xpath.TrimStart('.', '/').Split('/', '[')[0];
        return firstStep.Split(':')[^1];
    }

    /// <summary>
    /// Finds the shallowest element that has parts and repeats. If none does, the file is one record: the shallowest
    /// element that holds a value, or else the root.
    /// </summary>
    private static string[] FindByStructure(List<string[]> paths)
    {
        var parents = paths.Select(path => Join(path[..^1])).ToHashSet();
        var parentCounts = paths.Select(Join).Where(parents.Contains).CountBy(path => path);
        var repeatedParents = parentCounts.Where(parent => parent.Value > 1).Select(parent => parent.Key.Split('/'));
        if (repeatedParents.MinBy(path => path.Length) is { } repeated)
        {
            return repeated;
        }

        var leaves = paths.Where(path => !parents.Contains(Join(path)));
        var valueHolder = leaves.Select(path => path[..^1]).MinBy(path => path.Length);
        return valueHolder is { Length: > 0 } ? valueHolder : paths[0];
    }

    private static string Join(string[] path) => string.Join('/', path);
}
