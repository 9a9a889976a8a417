namespace Opac.Access.Oai;

/// <summary>The part of a list that goes into one response.</summary>
internal sealed class OaiPage
{
    public const int MaxItems = 500;

    private const int MaxBytes = 2 << 20;

    private readonly List<OaiItem> items = [];
    private int bytes;

    public IReadOnlyList<OaiItem> Items => items;

    /// <summary>Whether the list goes on, which is known once an item has not fitted.</summary>
    public bool HasMore { get; private set; }

    /// <summary>Adds an item, or returns false if the page is full.</summary>
    public bool TryAdd(OaiItem item)
    {
        if (items.Count == MaxItems || bytes >= MaxBytes)
        {
            HasMore = true;
            return false;
        }

        items.Add(item);
        bytes += item.Change.BodyLength;
        return true;
    }
}
