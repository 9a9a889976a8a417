using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Decides the parts of a query that a mapping's fixed values answer. Those values are in every record, but the archive
/// knows nothing of them, so it cannot be asked for them.
/// </summary>
internal static class FixedValues
{
    /// <summary>
    /// Replaces each leaf that the fixed values decide by "every record" or "no record". It also joins each
    /// <see cref="Query.Like"/> leaf with the words that its hits need.
    /// </summary>
    public static Query Settle(Query query, IReadOnlyList<FieldRule> mapping, string language)
    {
        var fixedRules = mapping.Where(IsFixed).ToList();
        if (fixedRules.Count == 0 && !QueryAlgebra.Leaves(query).Any(leaf => leaf is Query.Like))
        {
            return query;
        }

        var matcher = new Matcher(language);
        var emptySource = new SingleValueRecord("");
        var fixedRecord = new Record("", fixedRules.SelectMany(rule => RecordMapper.MapFields(rule, emptySource)));
        return QueryAlgebra.ReplaceLeaves(query, SettleLeaf);

        Query SettleLeaf(Query leaf)
        {
            if (leaf is Query.Like like)
            {
                // No archive can judge likeness, but each can be asked for the words that a similar record needs.
                return QueryAlgebra.And([Settle(like.Widened, mapping, language), like]);
            }

            if (matcher.Matches(leaf, fixedRecord))
            {
                return QueryAlgebra.Everything;
            }

            var cannotMatch = leaf is Query.Leaf { Element: { } element } && HasOnlyFixedValues(element, mapping);
            return cannotMatch ? QueryAlgebra.Nothing : leaf;
        }
    }

    private static bool IsFixed(FieldRule rule) => rule.From.Length == 0;

    private static bool HasOnlyFixedValues(Element element, IReadOnlyList<FieldRule> mapping)
    {
        var coversOneStandardElement = Element.Standard.Count(element.Covers) == 1;
        var hasFixedValue = mapping.Any(rule => IsFixed(rule) && rule.To == element);
        var hasValueFromSource = mapping.Any(rule => !IsFixed(rule) && element.Covers(rule.To));
        return coversOneStandardElement && hasFixedValue && !hasValueFromSource;
    }
}
