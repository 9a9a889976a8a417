using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Editing;

/// <summary>Finds cycles, without recursion, since a chain of parents may be long.</summary>
internal static class Hierarchy
{
    /// <summary>Paths of ids from a concept up to itself. Without the last step of each, no cycle is left above <paramref name="starts"/>.</summary>
    public static IEnumerable<List<string>> Cycles(IEnumerable<string> starts, Func<string, IEnumerable<string>> parentsOf)
    {
        var (done, places, path) = (new HashSet<string>(), new Dictionary<string, int>(), new List<(string Id, Queue<string> Parents)>());
        void Enter(string id)
        {
            places[id] = path.Count;
            path.Add((id, new Queue<string>(parentsOf(id))));
        }

        foreach (var start in starts.Where(id => !done.Contains(id)))
        {
            for (Enter(start); path.Count > 0;)
            {
                if (!path[^1].Parents.TryDequeue(out var parent))
                {
                    places.Remove(path[^1].Id);
                    done.Add(path[^1].Id);
                    path.RemoveAt(path.Count - 1);
                }
                else if (places.TryGetValue(parent, out var place))
                {
                    yield return [.. path.Skip(place).Select(step => step.Id), parent];
                }
                else if (!done.Contains(parent))
                {
                    Enter(parent);
                }
            }
        }
    }

    public static LocalizableText Refusal(List<string> cycle, Func<string, Concept?> find) =>
        LocalizableText.Of("That would be a cycle: {0}.", string.Join(" → ", cycle.Take(12).Select(id => $"{find(id)}").Concat(cycle.Count > 12 ? ["…"] : [])));
}
