using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching.Ranking;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>Counts how common a query's terms are in one snapshot.</summary>
internal static class TermCounter
{
    public static WordStatistics Count(QueryRanking ranking, WordResolver words)
    {
        var recordCount = words.Snapshot.Reader.MaxDoc;
        var statistics = new WordStatistics { Records = recordCount };
        foreach (var ranked in ranking.Leaves.Concat(ranking.Extras))
        {
            if (ranked.Leaf is not Query.Textual leaf)
            {
                continue;
            }

            statistics.LengthsByElement[leaf.Element?.Name ?? ""] = words.Snapshot.MeasureLengths(leaf.Element);
            var shares = words
                .Snapshot.Elements.WordFieldsOf(leaf.Element)
                .Select(field => ShareIn(field, leaf, words, statistics));
            var share = shares.DefaultIfEmpty().Max();

            // A term counts as its commonest synonym does, or a rare misspelling would make it weighty.
            var records = ranked.IsFragment || share == 0 ? 0 : Math.Max(1, share * recordCount);
            foreach (var term in ranked.Terms)
            {
                statistics.RecordsByTerm[term] = Math.Max(records, statistics.RecordsByTerm.GetValueOrDefault(term));
            }
        }

        return statistics;
    }

    /// <summary>
    /// Estimates the share of the records that have all of a leaf's words, and notes the ubiquitous ones.
    /// </summary>
    private static double ShareIn(string field, Query.Textual leaf, WordResolver words, WordStatistics statistics)
    {
        var share = 1.0;
        foreach (var word in leaf.Words)
        {
            var terms = words.Resolve(field, word);
            if (terms.IsEmpty)
            {
                return 0;
            }

            share *= terms.Share;
            foreach (var term in terms.Counted)
            {
                statistics.UbiquitousWords.UnionWith(
                    term.UbiquitousIn.Select(element => new UbiquitousWord(element, term.Term.Text))
                );
            }
        }

        return share;
    }
}
