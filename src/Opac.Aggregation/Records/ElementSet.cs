namespace Opac.Aggregation.Records;

/// <summary>The elements that an installation's mappings and queries may name.</summary>
internal sealed class ElementSet
{
    private readonly Dictionary<string, Element> byName;

    public ElementSet(IEnumerable<Element> declared)
    {
        All = [.. Element.Standard, .. declared];
        byName = All.ToDictionary(element => element.Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The set of an installation that declares no elements of its own.</summary>
    public static ElementSet Standard { get; } = new([]);

    public IReadOnlyList<Element> All { get; }

    /// <summary>Returns the element of that name in any case, or null if the installation has none.</summary>
    public Element? Find(string name) => byName.GetValueOrDefault(name);
}
