using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus.Editing;

/// <summary>Finds and describes cycles among the links that lead from concepts to their parents.</summary>
internal static class Hierarchy
{
    private const int MaxStepsShown = 12;

    /// <summary>
    /// Returns paths of ids that lead from a concept up to itself. If the last step of each is removed, no cycle is
    /// left above <paramref name="starts"/>.
    /// </summary>
    public static IEnumerable<List<string>> FindCycles(
        IEnumerable<string> starts,
        Func<string, IEnumerable<string>> parentsOf
    )
    {
        var search = new DepthFirstSearch(parentsOf);
        foreach (var start in starts)
        {
            foreach (var cycle in search.FindCyclesAbove(start))
            {
                yield return cycle;
            }
        }
    }

    /// <summary>Returns the error message for a cycle, which names the concepts in it.</summary>
    public static LocalizableText DescribeCycle(List<string> cycle, Func<string, Concept?> findConcept)
    {
        var steps = cycle.Take(MaxStepsShown).Select(id => $"{findConcept(id)}").ToList();
        if (cycle.Count > MaxStepsShown)
        {
            steps.Add("…");
        }

        return LocalizableText.Of("That would be a cycle: {0}.", string.Join(" → ", steps));
    }

    /// <summary>Walks upwards with a stack of its own, since a chain of parents may be too long to recurse.</summary>
    private sealed class DepthFirstSearch(Func<string, IEnumerable<string>> parentsOf)
    {
        private readonly List<Step> path = [];
        private readonly Dictionary<string, int> positionsInPath = [];
        private readonly HashSet<string> finishedIds = [];

        public IEnumerable<List<string>> FindCyclesAbove(string start)
        {
            if (finishedIds.Contains(start))
            {
                yield break;
            }

            Enter(start);
            while (path.Count > 0)
            {
                if (!path[^1].UnvisitedParents.TryDequeue(out var parent))
                {
                    Leave();
                }
                else if (positionsInPath.TryGetValue(parent, out var position))
                {
                    yield return [.. path.Skip(position).Select(step => step.Id), parent];
                }
                else if (!finishedIds.Contains(parent))
                {
                    Enter(parent);
                }
            }
        }

        private void Enter(string id)
        {
            positionsInPath[id] = path.Count;
            path.Add(new Step(id, new Queue<string>(parentsOf(id))));
        }

        private void Leave()
        {
            var id = path[^1].Id;
            positionsInPath.Remove(id);
            finishedIds.Add(id);
            path.RemoveAt(path.Count - 1);
        }
    }

    private readonly record struct Step(string Id, Queue<string> UnvisitedParents);
}
