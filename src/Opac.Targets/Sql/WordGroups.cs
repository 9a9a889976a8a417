using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;
using Opac.Targets.Sql.Conditions;
using Opac.Targets.Sql.Dialects;

namespace Opac.Targets.Sql;

/// <summary>
/// Gathers the single words among the alternatives of an OR into groups that share a pattern. The database then reads
/// each text once for a group, and not once for each word.
/// </summary>
internal sealed class WordGroups(WordSpeller speller, PatternLimits limits)
{
    public bool CanJoin(Query alternative) =>
        limits.HasAlternatives && alternative is Query.Phrase { Words: [var word] } && !Scripts.IsUnspaced(word.Text);

    /// <summary>Divides leaves of one word into those that the same columns are asked for in the same way.</summary>
    public static IEnumerable<List<Query.Textual>> DivideByColumns(IEnumerable<Query.Textual> leaves) =>
        leaves.GroupBy(leaf => (leaf.Element, leaf.Words[0].MayBeNumeric())).Select(alike => alike.ToList());

    /// <param name="leaves">Alternatives that <see cref="CanJoin"/> accepts.</param>
    public IEnumerable<List<Query.Textual>> Gather(IEnumerable<Query.Textual> leaves) =>
        DivideByColumns(leaves).SelectMany(DivideBySize);

    private IEnumerable<List<Query.Textual>> DivideBySize(List<Query.Textual> leaves)
    {
        var group = new List<Query.Textual>();
        var groupSize = 0;
        foreach (var leaf in leaves)
        {
            var size = SpellingTree.CountSegments(speller.GetPossible(leaf.Words[0]));
            if (group.Count > 0 && groupSize + size > limits.MaxSegments)
            {
                yield return group;
                group = [];
                groupSize = 0;
            }

            group.Add(leaf);
            groupSize += size;
        }

        yield return group;
    }
}
