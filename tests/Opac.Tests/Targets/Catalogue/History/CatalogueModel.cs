using System.Collections.Immutable;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>
/// What a catalogue should hold, worked out as plainly as possible: it keeps a whole copy for each change set.
/// </summary>
internal sealed class CatalogueModel
{
    private readonly List<ImmutableDictionary<string, ModelRecord>> states =
    [
        ImmutableDictionary<string, ModelRecord>.Empty,
    ];
    private readonly HashSet<string> held = [];

    public int ChangeSetCount => states.Count - 1;

    public int HeldCount => held.Count(identifier => this[identifier].Exists);

    public int ConflictCount => Present.Values.Count(record => record.HasConflict);

    public IEnumerable<string> Identifiers => Present.Keys.Where(identifier => this[identifier].Exists).Order();

    private ImmutableDictionary<string, ModelRecord> Present => states[^1];

    public ModelRecord this[string identifier] => Get(Present, identifier);

    /// <summary>Describes each record that exists, as in "R1 storm/sea".</summary>
    public List<string> Describe() =>
        [
            .. Identifiers.Select(identifier =>
                $"{identifier} {this[identifier].Shown.Title}/{this[identifier].Shown.Subject}"
            ),
        ];

    public void Edit(string identifier, ModelRecord record) => Commit(Present.SetItem(identifier, record));

    /// <summary>Applies an import or a harvest.</summary>
    /// <param name="rows">What the source says, in its order. A row without values is a deletion.</param>
    /// <param name="isWhole">Whether the records that the source lacks go too.</param>
    /// <param name="isGuarded">Whether deletions are held if they are more than half of the records.</param>
    public void Load(IReadOnlyList<Row> rows, bool isWhole, bool isGuarded)
    {
        var lastRows = rows.GroupBy(row => row.Identifier).Select(same => same.Last()).ToList();
        var brought = lastRows
            .Where(row => row.Values is not null)
            .ToDictionary(row => row.Identifier, row => row.Values);
        var next = Present;
        foreach (var (identifier, values) in brought)
        {
            next = next.SetItem(identifier, this[identifier] with { Source = values });
        }

        held.RemoveWhere(identifier => isWhole || (brought.ContainsKey(identifier) && Get(next, identifier).Exists));
        var candidates = isWhole ? Identifiers : lastRows.Select(row => row.Identifier);
        var doomed = candidates.Except(brought.Keys).Where(CanBeDeleted).ToList();
        if (isGuarded && doomed.Count * 2 > Identifiers.Count())
        {
            held.UnionWith(doomed);
            doomed.Clear();
        }

        Commit(Delete(next, doomed));
    }

    public void DeleteHeld()
    {
        Commit(Delete(Present, held.Where(CanBeDeleted)));
        held.Clear();
    }

    /// <returns>The identifiers of the records that have changed again since.</returns>
    public List<string> Undo(int number, bool isForced)
    {
        var before = states[number - 1];
        var after = states[number];
        var touched = after.Keys.Where(identifier => Get(before, identifier) != after[identifier]);
        var differing = touched.Where(identifier => this[identifier] != TakeBack(identifier)).ToList();
        var changedAgain = differing.FindAll(identifier => this[identifier] != after[identifier]);

        var next = Present;
        foreach (var identifier in isForced ? differing : differing.Except(changedAgain))
        {
            next = next.SetItem(identifier, TakeBack(identifier));
        }

        Commit(next);
        return changedAgain;

        ModelRecord TakeBack(string identifier) =>
            this[identifier].TakeBack(Get(before, identifier), after[identifier]);
    }

    private static ModelRecord Get(ImmutableDictionary<string, ModelRecord> state, string identifier) =>
        state.GetValueOrDefault(identifier) ?? new ModelRecord();

    private static ImmutableDictionary<string, ModelRecord> Delete(
        ImmutableDictionary<string, ModelRecord> state,
        IEnumerable<string> identifiers
    )
    {
        foreach (var identifier in identifiers)
        {
            state = state.SetItem(identifier, state[identifier] with { Source = null });
        }

        return state;
    }

    private bool CanBeDeleted(string identifier) => this[identifier] is { Exists: true, IsHandMade: false };

    private void Commit(ImmutableDictionary<string, ModelRecord> next)
    {
        if (next.Any(pair => pair.Value != this[pair.Key]))
        {
            states.Add(next);
        }
    }

    public sealed record Row(string Identifier, ModelRecord.Values Values);
}
