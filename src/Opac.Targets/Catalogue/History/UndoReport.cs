using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>What an undo did.</summary>
/// <param name="Undone">The change set that was taken back.</param>
internal sealed record UndoReport(ChangeSet Undone)
{
    /// <summary>How many of the records that have changed again are named.</summary>
    public const int MaxNamed = 1000;

    /// <summary>The number of the undo's own change set, or null if it had nothing to change.</summary>
    public long? ChangeSet { get; set; }

    public ChangeCounts Counts { get; init; } = new();

    /// <summary>
    /// The number of records that have changed again since. They are left as they are, unless forced.
    /// </summary>
    public long ChangedAgainCount { get; private set; }

    /// <summary>The identifiers of the first of those records.</summary>
    public List<string> ChangedAgain { get; } = [];

    public void AddChangedAgain(string identifier)
    {
        ChangedAgainCount++;
        if (ChangedAgain.Count < MaxNamed)
        {
            ChangedAgain.Add(identifier);
        }
    }
}
