using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Peer;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>
/// A catalogue's <c>&lt;origin&gt;</c>: the Opac that it is a copy of, and that answers for what the copy omits.
/// </summary>
internal sealed class Upstream(TargetOpener open, IReadOnlyList<Element> omittedElements)
{
    /// <summary>The elements that are not copied.</summary>
    public IReadOnlyList<Element> OmittedElements => omittedElements;

    /// <summary>Returns null if the file has no <c>&lt;origin&gt;</c>.</summary>
    public static Upstream? Read(TargetFile file)
    {
        if (file.Root.Child("origin") is not { } node)
        {
            return null;
        }

        var omittedElements = ReadOmittedElements(node, file.Elements);
        var open = PeerTarget.CreateOpener([PeerServer.Read(node)], file.Elements, RemoteLimitsReader.Read(file.Root));
        return new Upstream(open, omittedElements);
    }

    /// <summary>Opens the upstream as a live archive. The caller disposes it.</summary>
    public ISearchTarget Open(TargetDefinition definition, TargetContext context) => open(definition, context);

    /// <summary>Whether the copy omits all values of an element.</summary>
    public bool Omits(Element element) => omittedElements.Any(omitted => omitted.Covers(element));

    /// <summary>Whether the query looks at whole records, or at an element that is not copied.</summary>
    public bool IsNeededFor(Query query) => QueryAlgebra.Leaves(query).OfType<Query.Leaf>().Any(LooksAtOmittedValues);

    private static List<Element> ReadOmittedElements(ConfigNode node, ElementSet elements)
    {
        var omittedElements = new List<Element>();
        foreach (var name in node.ReadNames("lacks") ?? [])
        {
            if (elements.Find(name) is { } element)
            {
                omittedElements.Add(element);
            }
            else
            {
                node.ReportError(
                    $"'{name}' is no element. Expected some of: {string.Join(", ", elements.All)}.",
                    "lacks"
                );
            }
        }

        return omittedElements;
    }

    private bool LooksAtOmittedValues(Query.Leaf leaf) =>
        leaf.Element is not { } element || Omits(element) || omittedElements.Any(element.Covers);
}
