using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>A mapping's fixed values are in every record, and the archive knows nothing of them.</summary>
internal static class FixedValues
{
    /// <summary>The query with each leaf that they decide replaced by "every record" or "no record".</summary>
    public static Query Settle(Query query, IReadOnlyList<FieldRule> mapping, string language)
    {
        var fixedRules = mapping.Where(rule => rule.From.Length == 0).ToList();
        if (fixedRules.Count == 0 && !QueryAlgebra.Leaves(query).Any(leaf => leaf is Query.Like))
        {
            return query;
        }

        var (matcher, values) = (new Matcher(language), new Record("", fixedRules.SelectMany(rule => RecordMapper.Fields(rule, new SingleValueRecord("")))));
        bool IsOnlyFixed(Element element) =>
            Element.Standard.Count(element.Covers) == 1 && fixedRules.Exists(rule => rule.To == element) && !mapping.Any(rule => rule.From.Length > 0 && element.Covers(rule.To));
        // No archive can judge likeness, but each can be asked for the words that it takes.
        return QueryAlgebra.Replace(query, leaf => leaf is Query.Like like ? QueryAlgebra.And([Settle(like.Widened, mapping, language), like])
            : matcher.Matches(leaf, values) ? QueryAlgebra.Everything
            : leaf is Query.Leaf { Element: { } element } && IsOnlyFixed(element) ? QueryAlgebra.Nothing : leaf);
    }
}
